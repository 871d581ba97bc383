package dev.driftline.engine.internal.finance;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.Treaty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Groups covers into the risks of the treaties that have them in scope, and writes {@link CompiledTerms.Treaties}. */
final class TreatyCompiler {
    private final Currencies currencies;
    private final List<Risks> treaties = new ArrayList<>();
    private final IntStream.Builder firstRisk = IntStream.builder().add(0);
    private final IntStream.Builder coverRisks = IntStream.builder();
    private final IntStream.Builder riskTreaties = IntStream.builder();
    private final DoubleStream.Builder riskCeded = DoubleStream.builder();
    private int memberships;
    private int risks;

    /** A treaty, with its risks so far. */
    static final class Risks {
        final Treaty treaty;
        private final int number;
        private final Map<Object, Integer> byKey = new HashMap<>();
        private @Nullable String currency;
        private @Nullable InsuredBuilding lastBuilding;
        private int lastRisk;

        private Risks(Treaty treaty, int number) {
            this.treaty = treaty;
            this.number = number;
            this.currency = treaty.currency();
        }

        boolean coversAnything() {
            return lastBuilding != null;
        }

        private long stage() {
            return (long) treaty.inuringPriority() * Treaty.RiskLevel.values().length
                    + List.of(Treaty.RiskLevel.values()).indexOf(treaty.riskLevel());
        }
    }

    /** A treaty that has a cover in scope, by this row. */
    record Match(Risks treaty, Scope scope) {}

    TreatyCompiler(Currencies currencies) {
        this.currencies = currencies;
    }

    Risks add(Treaty treaty) {
        Risks added = new Risks(treaty, treaties.size());
        treaties.add(added);
        return added;
    }

    /** Requires a treaty's currency to meet that of a building in its scope. */
    void meet(Risks own, InsuredBuilding building) {
        own.currency = requireNonNullElse(own.currency, building.currency());
        if (own.treaty.applies() && !own.currency.equals(building.currency())) {
            currencies.requireMeeting("Treaty", own.treaty.reinsNumber(), own.currency, building.currency());
        }
    }

    /** Adds the next cover. The covers of one building must follow each other. */
    void addCover(InsuredBuilding building, Function<ScopeField, String> cover, List<Match> matches) {
        matches.sort(Comparator.comparingLong(match -> match.treaty().stage()));
        for (Match match : matches) {
            if (match.treaty().treaty.applies()) {
                coverRisks.add(riskOf(match, building, cover));
                memberships++;
            }
        }
        firstRisk.add(memberships);
    }

    int memberships() {
        return memberships;
    }

    @SuppressWarnings("ReferenceEquality") // it is the same building only while its own covers are added
    private int riskOf(Match match, InsuredBuilding building, Function<ScopeField, String> cover) {
        Risks own = match.treaty();
        Object key = switch (own.treaty.riskLevel()) {
            case LOC -> null;
            case LGR -> cover.apply(ScopeField.LOC_GROUP);
            case POL ->
                List.of(
                        cover.apply(ScopeField.PORT_NUMBER),
                        cover.apply(ScopeField.ACC_NUMBER),
                        cover.apply(ScopeField.POL_NUMBER));
            case ACC -> List.of(cover.apply(ScopeField.PORT_NUMBER), cover.apply(ScopeField.ACC_NUMBER));
            case PORTFOLIO -> "";
        };
        if (key != null) {
            own.lastRisk = own.byKey.computeIfAbsent(key, unused -> newRisk(match));
        } else if (own.lastBuilding != building) {
            own.lastRisk = newRisk(match);
        }
        own.lastBuilding = building;
        return own.lastRisk;
    }

    private int newRisk(Match match) {
        Treaty treaty = match.treaty().treaty;
        riskTreaties.add(match.treaty().number);
        riskCeded.add(treaty.type() == Treaty.Type.SS ? match.scope().cededPercent() : treaty.cededPercent());
        return risks++;
    }

    CompiledTerms.Treaties compile() {
        long[] stages = treaties.stream()
                .filter(Risks::coversAnything)
                .mapToLong(Risks::stage)
                .sorted()
                .distinct()
                .toArray();
        int[] stageOfTreaty = treaties.stream()
                .mapToInt(treaty -> Arrays.binarySearch(stages, treaty.stage()))
                .toArray();
        int[] owners = riskTreaties.build().toArray();
        return new CompiledTerms.Treaties(
                firstRisk.build().toArray(),
                coverRisks.build().toArray(),
                owners,
                IntStream.of(owners).map(owner -> stageOfTreaty[owner]).toArray(),
                riskCeded.build().toArray(),
                treaties.stream().flatMapToDouble(this::numbers).toArray());
    }

    /** Each type of treaty has only some of the terms. */
    private DoubleStream numbers(Risks own) {
        Treaty treaty = own.treaty;
        Treaty.Type type = treaty.type();
        double rate = own.currency != null && own.coversAnything() ? currencies.rate(own.currency) : 1;
        return DoubleStream.of(
                type.hasRiskAttachment() ? treaty.riskAttachment() * rate : 0,
                Step.orNone(type.hasRiskLimit() ? treaty.riskLimit() : 0) * rate,
                type.hasOccAttachment() ? treaty.occAttachment() * rate : 0,
                Step.orNone(type.hasOccLimit() ? treaty.occLimit() : 0) * rate,
                treaty.placedPercent());
    }
}
