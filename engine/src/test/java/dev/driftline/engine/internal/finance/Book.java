package dev.driftline.engine.internal.finance;

import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.Treaty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A portfolio for tests, with one sample of losses. Locations are named by their account and number, as "A1". */
final class Book {
    final List<Location> locations = new ArrayList<>();
    final List<Account> accounts = new ArrayList<>();
    final List<Treaty> treaties = new ArrayList<>();
    final List<Scope> scopes = new ArrayList<>();
    String currency;
    Map<String, Double> rates;

    record Location(InsuredBuilding building, double structure, double contents) {}

    /** Insured and net losses, by location and by layer. */
    record Paid(
            Map<String, Double> insured,
            Map<String, Double> net,
            Map<String, Double> layerInsured,
            Map<String, Double> layerNet,
            List<Warning> warnings) {}

    static StepTerms amounts(double deductible, double min, double max, double limit) {
        return new StepTerms(deductible, StepTerms.Basis.AMOUNT, min, max, limit, StepTerms.Basis.AMOUNT);
    }

    static Account.Layer layer(
            String name,
            double attachment,
            double limit,
            double share,
            StepTerms terms,
            Account.Condition... conditions) {
        return new Account.Layer(
                name, "1", true, attachment, limit, share, terms, List.of(conditions), false, Map.of());
    }

    /** A location worth 1,000 USD. {@code tags} are names and values in turn. */
    Book location(String name, double loss, Policy policy, String... tags) {
        locations.add(new Location(building(name, "USD", 1000, policy, tags), loss, 0));
        return this;
    }

    static InsuredBuilding building(String name, String currency, double value, Policy policy, String... tags) {
        Map<String, String> all = new HashMap<>(
                Map.of("PortNumber", "1", "AccNumber", name.substring(0, 1), "LocNumber", name.substring(1)));
        for (int i = 0; i < tags.length; i += 2) {
            all.put(tags[i], tags[i + 1]);
        }
        return new InsuredBuilding("p", name, currency, value, policy, all);
    }

    Book account(String name, Account.Layer... layers) {
        accounts.add(new Account("1", name, accounts.size() + 2, "USD", List.of(layers), List.of()));
        return this;
    }

    /** {@code terms} are the ceded and placed shares, then the attachment and limit of a risk, and of an occurrence. */
    Book treaty(Treaty.Type type, Treaty.RiskLevel level, int priority, double... terms) {
        int row = treaties.size() + 2;
        treaties.add(new Treaty(
                "T" + row, row, type, level, priority, "USD", terms[0], terms[1], terms[2], terms[3], terms[4],
                terms[5], true, List.of()));
        return this;
    }

    /** Of the last treaty. */
    Book scope(Map<ScopeField, String> fields, double ceded) {
        scopes.add(new Scope(treaties.get(treaties.size() - 1).reinsNumber(), scopes.size() + 2, fields, ceded));
        return this;
    }

    Book overAll() {
        return scope(Map.of(), 1);
    }

    /** The terms travel as bytes, and the settlement has met another sample before. */
    Paid settle() {
        TermsCompiler compiler = new TermsCompiler(currency, rates);
        compiler.terms("p", new PortfolioTerms(accounts, treaties, scopes));
        locations.forEach(location -> compiler.add(location.building()));
        Settlement settlement =
                new Settlement(CompiledTerms.fromBytes(compiler.compile().toBytes()));
        for (double factor : new double[] {0.7, 1}) {
            settlement.clear();
            for (int i = 0; i < locations.size(); i++) {
                Location location = locations.get(i);
                settlement.add(i, factor * location.structure(), 0, factor * location.contents(), 0);
            }
            settlement.settle();
        }
        Paid paid = new Paid(new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), compiler.warnings());
        for (Location location : locations) {
            paid.insured().put(location.building().id(), 0.0);
            paid.net().put(location.building().id(), 0.0);
        }
        List<TermsCompiler.LayerName> layers = compiler.layers();
        for (TermsCompiler.LayerName layer : layers) {
            paid.layerInsured().put(layer.policy(), 0.0);
            paid.layerNet().put(layer.policy(), 0.0);
        }
        for (int k = 0; k < settlement.buildings(); k++) {
            String id = locations.get(settlement.building(k)).building().id();
            paid.insured().put(id, settlement.insured(k));
            paid.net().put(id, settlement.net(k));
        }
        for (int k = 0; k < settlement.layers(); k++) {
            String name = layers.get(settlement.layer(k)).policy();
            paid.layerInsured().put(name, settlement.layerInsured(k));
            paid.layerNet().put(name, settlement.layerNet(k));
        }
        return paid;
    }
}
