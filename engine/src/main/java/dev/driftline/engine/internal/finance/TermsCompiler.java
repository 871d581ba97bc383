package dev.driftline.engine.internal.finance;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.Findings.Kind;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins buildings to their accounts and treaties, and makes {@link CompiledTerms} of them. Give it each portfolio's
 * {@link #terms}, then the buildings one by one, and last call {@link #compile}, once. It belongs to one thread.
 *
 * <p>It throws a {@link Refusal} where the terms cannot be applied: a location has two tags of one priority, a rate of exchange
 * is missing, or the work is too large. All else that does not fit, or is not applied, is named in its {@link #warnings}.
 */
public final class TermsCompiler {
    /** The code of a refusal, or a warning for a contract that covers another currency than its own. */
    public static final String MISSING_RATE = "missing-exchange-rate";

    /** The code of a refusal for a location with two tags of one priority. */
    public static final String PRIORITY_CLASH = "priority-clash";

    /** The most pairs of a building with a layer, and of those with a treaty. */
    private static final int MOST_COVERS = 10_000_000;

    private final Currencies currencies;
    private final Findings findings = new Findings();
    private final Map<String, PortfolioContracts> portfolios = new HashMap<>();
    private final List<AccountLocations> accounts = new ArrayList<>();
    private final AccountCompiler accountSteps = new AccountCompiler();
    private final TreatyCompiler treaties;
    private int layers;

    private final IntStream.Builder termsAt = IntStream.builder();
    private final DoubleStream.Builder locationTerms = DoubleStream.builder();
    private final DoubleStream.Builder rates = DoubleStream.builder();
    private final IntStream.Builder firstCover = IntStream.builder().add(0);
    private int termsLength;

    /**
     * A layer's name, "PortNumber:AccNumber:PolNumber:LayerNumber", and the currency of its losses.
     *
     * @param currency null for an account that states none and has no location
     */
    public record LayerName(String policy, @Nullable String currency) {}

    /**
     * Starts with no terms and no buildings.
     *
     * @param currency that to which all amounts are converted; null to convert none
     * @param exchangeRates its units for one of each other currency
     */
    public TermsCompiler(@Nullable String currency, @Nullable Map<String, Double> exchangeRates) {
        this(currency, requireNonNullElse(exchangeRates, Map.of()), false);
    }

    private TermsCompiler(@Nullable String currency, Map<String, Double> exchangeRates, boolean onlyChecks) {
        currencies = new Currencies(currency, exchangeRates, onlyChecks ? findings : null);
        treaties = new TreatyCompiler(currencies);
    }

    /** One that is only asked to {@link #check} buildings, and warns of a missing rate in place of refusing it. */
    public static TermsCompiler forChecking() {
        return new TermsCompiler(null, Map.of(), true);
    }

    /** Gives a portfolio's terms, before any of its buildings. */
    public void terms(String portfolio, PortfolioTerms terms) {
        int first = accounts.size();
        for (Account account : terms.accounts()) {
            accounts.add(new AccountLocations(account, layers, currencies));
            layers += account.layers().size();
        }
        portfolios.put(
                portfolio,
                new PortfolioContracts(
                        accounts.subList(first, accounts.size()),
                        terms.treaties().stream().map(treaties::add).toList(),
                        terms.scopes()));
    }

    /** Adds the next building that samples will give a loss. They are numbered from 0. */
    public void add(InsuredBuilding building) {
        addLocation(building.policy(), currencies.rate(building.currency()));
        join(building, true, 0);
        firstCover.add(accountSteps.covers());
        if (accountSteps.covers() > MOST_COVERS || treaties.memberships() > 3 * MOST_COVERS) {
            throw new Refusal(
                    "too-many-terms",
                    "The terms are too large: locations times their layers must stay under 10 million, and those times"
                            + " their treaties under 30 million.");
        }
    }

    /** Takes the next number for a building that has nothing to lose. */
    public void addWithoutExposure() {
        addLocation(null, 1);
        firstCover.add(accountSteps.covers());
    }

    private void addLocation(@Nullable Policy policy, double rate) {
        double[] numbers = LocationTerms.numbers(policy);
        termsAt.add(termsLength);
        for (double number : numbers) {
            locationTerms.add(number);
        }
        termsLength += numbers.length;
        rates.add(rate);
    }

    /** Adds a building that never has a loss. Its value still counts where a term is a share of the value. */
    public void addUnsampled(InsuredBuilding building) {
        join(building, false, 0);
    }

    /** Looks at a building for the {@link #warnings} alone. {@code line} is that in its file, or 0. */
    public void check(InsuredBuilding building, long line) {
        join(building, false, line);
    }

    private void join(InsuredBuilding building, boolean sampled, long line) {
        Map<ScopeField, String> known = new EnumMap<>(ScopeField.class);
        Function<ScopeField, String> fields = field -> known.computeIfAbsent(field, building::field);
        String portNumber = fields.apply(ScopeField.PORT_NUMBER);
        String accNumber = fields.apply(ScopeField.ACC_NUMBER);
        PortfolioContracts contracts = portfolios.get(building.portfolio());
        AccountLocations account = contracts == null ? null : contracts.account(portNumber, accNumber);
        Set<String> notApplied = new LinkedHashSet<>(building.notApplied());
        if (account != null) {
            notApplied.addAll(account.account.notApplied());
            List<String> names = building.conditionTags();
            List<AccountLocations.Tag> tags = account.join(building, names);
            if (names.stream().anyMatch(name -> !name.isEmpty() && !account.lists(name))) {
                note(Kind.UNKNOWN_TAG, building, line);
            }
            List<Account.Layer> own = account.account.layers();
            for (int i = 0; i < own.size(); i++) {
                if (own.get(i).coversPeril()) {
                    cover(building, fieldsOf(own.get(i), fields), sampled, notApplied);
                    if (sampled) {
                        accountSteps.addCover(account.firstLayer + i, tags);
                    }
                }
            }
        } else if (building.policy() != null) {
            cover(building, fields, sampled, notApplied);
            if (sampled) {
                accountSteps.addCover(CompiledTerms.NO_LAYER, List.of());
            }
        }
        if (account == null && contracts != null && contracts.hasAccounts() && !accNumber.isEmpty()) {
            note(Kind.NO_ACCOUNT, building, line);
        }
        if (building.mayLackTerms()) {
            note(Kind.EARLIER_IMPORT, building, line);
        }
        for (String term : notApplied) {
            findings.of(Kind.NOT_APPLIED, term)
                    .contract(accNumber.isEmpty() ? building.id() : portNumber + ":" + accNumber)
                    .value(building.currency(), building.value());
        }
    }

    private static Function<ScopeField, String> fieldsOf(Account.Layer layer, Function<ScopeField, String> ofBuilding) {
        return field -> switch (field) {
            case POL_NUMBER -> layer.polNumber();
            case CEDANT_NAME, PRODUCER_NAME, LOB -> layer.labels().getOrDefault(field, "");
            default -> ofBuilding.apply(field);
        };
    }

    /** Puts one cover under its treaties, and adds their terms that are not applied to {@code notApplied}. */
    private void cover(
            InsuredBuilding building, Function<ScopeField, String> fields, boolean sampled, Set<String> notApplied) {
        PortfolioContracts contracts = portfolios.get(building.portfolio());
        List<TreatyCompiler.Match> matches = contracts == null ? new ArrayList<>() : contracts.treatiesOf(fields);
        for (TreatyCompiler.Match match : matches) {
            treaties.meet(match.treaty(), building);
            notApplied.addAll(match.treaty().treaty.notApplied());
        }
        if (sampled) {
            treaties.addCover(building, fields, matches);
        }
    }

    private void note(Kind kind, InsuredBuilding building, long line) {
        findings.of(kind).add(building.id(), line).value(building.currency(), building.value());
    }

    public CompiledTerms compile() {
        return new CompiledTerms(
                new CompiledTerms.Locations(
                        termsAt.build().toArray(),
                        locationTerms.build().toArray(),
                        rates.build().toArray(),
                        firstCover.build().toArray()),
                accountSteps.compile(accounts),
                treaties.compile());
    }

    /** What is not applied, and what does not fit, among all the buildings. Call it once, after the last. */
    public List<Warning> warnings() {
        portfolios.values().forEach(contracts -> {
            contracts.noteUnused(findings);
            contracts.noteNotApplied(findings);
        });
        return findings.warnings();
    }

    /** Every layer, by its number. */
    public List<LayerName> layers() {
        List<LayerName> names = new ArrayList<>(layers);
        for (AccountLocations own : accounts) {
            String currency = currencies.common() != null ? currencies.common() : own.currency();
            for (Account.Layer layer : own.account.layers()) {
                names.add(new LayerName(
                        own.account.name() + ":" + layer.polNumber() + ":" + layer.layerNumber(), currency));
            }
        }
        return names;
    }
}
