package dev.driftline.engine.internal.earthquake.totals;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.reassessment.Caveat;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.Unpriced;
import dev.driftline.contracts.result.Warning;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The figures of an earthquake's summary, from sums over any of its buildings. Include the sums first, and then read the
 * figures. An instance is for one thread.
 *
 * <p>Batches that release 0.1.0 priced were not split by kind or by damage state. If there are any, those figures are
 * left out, since they would cover only some of the buildings.
 */
public final class SummaryFigures {
    private final Sums all = new Sums();
    private final Map<String, Sums> byCurrency = new TreeMap<>();
    private final Map<List<String>, List<BigDecimal>> damage = new HashMap<>();

    /** The figures of one batch. */
    public static SummaryFigures of(BatchSums batch) {
        SummaryFigures figures = new SummaryFigures();
        batch.accounts().forEach((account, sums) -> figures.include(account.currency(), sums));
        batch.damage().forEach((scale, expected) -> figures.includeDamage(scale.states(), expected));
        return figures;
    }

    /** The currency is empty for buildings without an exposure. */
    public void include(String currency, Sums sums) {
        all.include(sums);
        byCurrency.computeIfAbsent(currency, first -> new Sums()).include(sums);
    }

    public void includeDamage(List<String> states, List<BigDecimal> expected) {
        damage.merge(
                states,
                expected,
                (one, other) -> IntStream.range(0, states.size())
                        .mapToObj(i -> one.get(i).add(other.get(i)))
                        .toList());
    }

    public long count(Sum sum) {
        return all.count(sum);
    }

    public long assessed() {
        return count(Sum.RED) + count(Sum.ORANGE) + count(Sum.YELLOW) + count(Sum.GREEN);
    }

    public EarthquakeSummary.PriorityCounts priorities() {
        return new EarthquakeSummary.PriorityCounts(
                count(Sum.RED), count(Sum.ORANGE), count(Sum.YELLOW), count(Sum.GREEN));
    }

    /** One for each currency in which an assessed building has a loss. What is unpriced in any other is in the warnings. */
    public List<EarthquakeSummary.EventTotal> totals() {
        return byCurrency.entrySet().stream()
                .filter(entry -> entry.getValue().count(Sum.PRICED) > 0)
                .map(entry -> total(entry.getKey(), entry.getValue()))
                .toList();
    }

    public EarthquakeSummary.@Nullable EventCasualties casualties() {
        Double deaths = all.figure(Sum.DEATHS);
        Double injuries = all.figure(Sum.INJURIES);
        return deaths == null && injuries == null
                ? null
                : new EarthquakeSummary.EventCasualties(Packed.orNaN(deaths), Packed.orNaN(injuries));
    }

    public @Nullable List<Unpriced> unpricedPeople() {
        return unpriced(all, false);
    }

    /** The scale with the most buildings first. Null if no assessed building has damage states. */
    public @Nullable List<EarthquakeSummary.DamageCounts> damage() {
        if (damage.isEmpty() || !itemised()) {
            return null;
        }
        return damage.entrySet().stream()
                .map(scale -> new EarthquakeSummary.DamageCounts(
                        scale.getKey(),
                        Doubles.of(scale.getValue().stream()
                                .mapToDouble(BigDecimal::doubleValue)
                                .toArray())))
                .sorted(Comparator.comparingLong((EarthquakeSummary.DamageCounts scale) ->
                                -Math.round(scale.expected().stream().sum()))
                        .thenComparing(scale -> scale.states().toString()))
                .toList();
    }

    /** What was assumed of any building's shaking, and what the figures leave out. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(Caveat.warnings(all.caveats()));
        List<String> amounts = new ArrayList<>();
        byCurrency.forEach((currency, sums) -> describe(unpriced(sums, true), currency, amounts));
        describe(unpricedPeople(), "", amounts);
        if (!amounts.isEmpty()) {
            warnings.add(new Warning(
                    "building-loss-only",
                    "No model prices these, so the figures leave them out: " + String.join(", ", amounts) + "."));
        }
        return warnings;
    }

    private boolean itemised() {
        return count(Sum.ITEMISED) == assessed();
    }

    private EarthquakeSummary.EventTotal total(String currency, Sums sums) {
        return new EarthquakeSummary.EventTotal(
                currency,
                sums.count(Sum.PRICED),
                requireNonNull(sums.figure(Sum.VALUE)),
                requireNonNull(sums.figure(Sum.LOSS)),
                sums.figure(Sum.INSURED),
                itemised() ? sums.figure(Sum.EXPOSED) : null,
                itemised()
                        ? new Loss.ByKind(
                                Packed.orNaN(sums.figure(Sum.BUILDING_LOSS)),
                                sums.figure(Sum.CONTENTS_LOSS),
                                sums.figure(Sum.DOWNTIME_LOSS))
                        : null,
                unpriced(sums, true),
                null,
                beforeObservations(sums));
    }

    private static EarthquakeSummary.@Nullable BeforeObservations beforeObservations(Sums sums) {
        return sums.exact(Sum.LOSS_CORRECTION) == null
                ? null
                : new EarthquakeSummary.BeforeObservations(
                        requireNonNull(less(sums, Sum.LOSS, Sum.LOSS_CORRECTION)),
                        less(sums, Sum.INSURED, Sum.INSURED_CORRECTION));
    }

    private static @Nullable Double less(Sums sums, Sum whole, Sum part) {
        BigDecimal exact = sums.exact(whole);
        return exact == null
                ? null
                : Double.valueOf(exact.subtract(requireNonNullElse(sums.exact(part), BigDecimal.ZERO))
                        .doubleValue());
    }

    private static @Nullable List<Unpriced> unpriced(Sums sums, boolean money) {
        List<Unpriced> amounts = new ArrayList<>();
        for (LossKind kind : LossKind.values()) {
            Double amount = sums.figure(Sum.unpriced(kind));
            if (amount != null && kind.money() == money) {
                amounts.add(new Unpriced(kind, amount));
            }
        }
        return amounts.isEmpty() ? null : amounts;
    }

    private static void describe(@Nullable List<Unpriced> amounts, String currency, List<String> phrases) {
        if (amounts != null) {
            amounts.forEach(part -> phrases.add(part.describe(currency)));
        }
    }
}
