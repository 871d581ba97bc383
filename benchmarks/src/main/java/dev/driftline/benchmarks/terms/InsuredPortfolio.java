package dev.driftline.benchmarks.terms;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.finance.InsuredBuilding;
import dev.driftline.engine.internal.finance.TermsCompiler;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.Treaty;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Made-up accounts of ten locations each, as OED files and as the engine's records. A location has a deductible and a limit. An
 * account has two layers, each with a policy deductible and two conditions. A per-risk treaty, a quota share and a catastrophe
 * cover follow each other over all of them.
 */
final class InsuredPortfolio {
    static final int LOCATIONS_PER_ACCOUNT = 10;

    private static final List<String> TAGS = List.of("coast", "hills", "");
    private static final StepTerms POLICY = amounts(20_000, 0);
    private static final List<Account.Condition> CONDITIONS = List.of(
            new Account.Condition("coast", 1, 2, amounts(10_000, 2_000_000)),
            new Account.Condition("hills", 1, 3, amounts(0, 1_000_000)));
    private static final List<Account.Layer> LAYERS = List.of(
            new Account.Layer("P1", "1", true, 0, 500_000, 1, POLICY, CONDITIONS, false, Map.of()),
            new Account.Layer("P2", "2", true, 500_000, 5_000_000, 0.5, POLICY, CONDITIONS, false, Map.of()));
    private static final List<Treaty> TREATIES = List.of(
            treaty(1, Treaty.Type.PR, Treaty.RiskLevel.LOC, 1, 100_000, 400_000, 0, 0),
            treaty(2, Treaty.Type.QS, Treaty.RiskLevel.PORTFOLIO, 0.25, 0, 0, 0, 200_000_000),
            treaty(3, Treaty.Type.CXL, Treaty.RiskLevel.PORTFOLIO, 1, 0, 0, 20_000_000, 100_000_000));

    private final int accounts;
    private final double[] values;

    InsuredPortfolio(int accounts) {
        this.accounts = accounts;
        this.values = new SplittableRandom(1)
                .ints((long) accounts * LOCATIONS_PER_ACCOUNT, 100, 5_000)
                .mapToDouble(thousands -> 1000.0 * thousands)
                .toArray();
    }

    private static StepTerms amounts(double deductible, double limit) {
        return new StepTerms(deductible, StepTerms.Basis.AMOUNT, 0, 0, limit, StepTerms.Basis.AMOUNT);
    }

    private static Treaty treaty(int number, Treaty.Type type, Treaty.RiskLevel level, double... terms) {
        return new Treaty(
                String.valueOf(number),
                number + 1,
                type,
                level,
                number,
                "USD",
                terms[0],
                0.9,
                terms[1],
                terms[2],
                terms[3],
                terms[4],
                true,
                List.of());
    }

    int locations() {
        return values.length;
    }

    double value(int location) {
        return values[location];
    }

    double deductible(int location) {
        return values[location] / 50;
    }

    double limit(int location) {
        return values[location] / 2;
    }

    /** A location's cells for the columns PortNumber, AccNumber, LocNumber and CondTag. */
    List<String> keys(int location) {
        return List.of("1", "A" + location % accounts, "L" + location, TAGS.get(location / accounts % TAGS.size()));
    }

    String locationFile() {
        StringBuilder rows = new StringBuilder("PortNumber,AccNumber,LocNumber,CondTag,CountryCode,LocPerilsCovered,"
                + "LocPeril,LocCurrency,BuildingTIV,LocDed6All,LocLimit6All\n");
        for (int i = 0; i < values.length; i++) {
            rows.append(row(
                    "%s,US,QEQ,QEQ,USD,%.0f,%.0f,%.0f", String.join(",", keys(i)), value(i), deductible(i), limit(i)));
        }
        return rows.toString();
    }

    String accountFile() {
        List<String> own = LAYERS.stream()
                .flatMap(layer -> CONDITIONS.stream()
                        .map(condition -> row(
                                ",%s,%s,USD,QEQ,QEQ,%.0f,%.0f,%s,%.0f,%s,%d,QEQ,1,%.0f,%.0f",
                                layer.polNumber(),
                                layer.layerNumber(),
                                layer.attachment(),
                                layer.limit(),
                                layer.participation(),
                                POLICY.deductible(),
                                condition.tag(),
                                condition.row(),
                                requireNonNull(condition.terms()).deductible(),
                                requireNonNull(condition.terms()).limit())))
                .toList();
        StringBuilder rows =
                new StringBuilder("PortNumber,AccNumber,PolNumber,LayerNumber,AccCurrency,PolPerilsCovered,"
                        + "PolPeril,LayerAttachment,LayerLimit,LayerParticipation,PolDed6All,CondTag,CondNumber,CondPeril,"
                        + "CondPriority,CondDed6All,CondLimit6All\n");
        for (int account = 0; account < accounts; account++) {
            for (String rest : own) {
                rows.append("1,A").append(account).append(rest);
            }
        }
        return rows.toString();
    }

    static String infoFile() {
        return "ReinsNumber,ReinsPeril,ReinsCurrency,ReinsType,RiskLevel,InuringPriority,CededPercent,PlacedPercent,"
                + "RiskAttachment,RiskLimit,OccAttachment,OccLimit\n"
                + TREATIES.stream()
                        .map(treaty -> row(
                                "%s,QEQ,USD,%s,%s,%d,%s,%s,%.0f,%.0f,%.0f,%.0f",
                                treaty.reinsNumber(),
                                treaty.type(),
                                treaty.riskLevel() == Treaty.RiskLevel.PORTFOLIO ? "" : treaty.riskLevel(),
                                treaty.inuringPriority(),
                                treaty.cededPercent(),
                                treaty.placedPercent(),
                                treaty.riskAttachment(),
                                treaty.riskLimit(),
                                treaty.occAttachment(),
                                treaty.occLimit()))
                        .collect(Collectors.joining());
    }

    static String scopeFile() {
        return "ReinsNumber,PortNumber\n"
                + TREATIES.stream().map(treaty -> treaty.reinsNumber() + ",1\n").collect(Collectors.joining());
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the benchmarks' class path
    private static String row(String format, Object... cells) {
        return String.format(Locale.ROOT, format, cells) + "\n";
    }

    CompiledTerms compile() {
        TermsCompiler compiler = new TermsCompiler(null, null);
        compiler.terms(
                "p",
                new PortfolioTerms(
                        IntStream.range(0, accounts)
                                .mapToObj(i -> new Account("1", "A" + i, i, "USD", LAYERS, List.of()))
                                .toList(),
                        TREATIES,
                        TREATIES.stream()
                                .map(own ->
                                        new Scope(own.reinsNumber(), own.row(), Map.of(ScopeField.PORT_NUMBER, "1"), 1))
                                .toList()));
        for (int i = 0; i < values.length; i++) {
            List<String> keys = keys(i);
            Map<String, String> tags = Map.of(
                    "PortNumber",
                    keys.get(0),
                    "AccNumber",
                    keys.get(1),
                    "LocNumber",
                    keys.get(2),
                    "CondTag",
                    keys.get(3));
            compiler.add(
                    new InsuredBuilding("p", keys.get(2), "USD", value(i), new Policy(deductible(i), limit(i)), tags));
        }
        return compiler.compile();
    }
}
