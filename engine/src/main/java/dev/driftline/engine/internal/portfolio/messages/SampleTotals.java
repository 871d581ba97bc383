package dev.driftline.engine.internal.portfolio.messages;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.impact.LossRange;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.portfolio.statistics.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The totals of some buildings in each sample of an earthquake, or in each event of a source model. Under one earthquake
 * and seed, sample i has the same shaking for every portfolio, so the totals of several can be added.
 *
 * @param deathsBySample null unless a building has people, and a model of their deaths
 */
public record SampleTotals(List<Money> currencies, @Nullable Packed deathsBySample) {

    /**
     * The losses in one currency.
     *
     * @param insured null unless a building has insurance
     * @param net null without treaties
     */
    public record Money(
            String currency,
            Packed groundUp,
            @Nullable Packed insured,
            @Nullable Packed net) {

        /** Where only one side has treaties, the other keeps all that it insures. */
        private Money plus(Money other) {
            return new Money(
                    currency,
                    requireNonNull(add(groundUp, other.groundUp)),
                    add(insured, other.insured),
                    net == null && other.net == null ? null : add(kept(), other.kept()));
        }

        private @Nullable Packed kept() {
            return net == null ? insured : net;
        }
    }

    /** Adds sample to sample, as far as all have samples. */
    public static SampleTotals sum(List<SampleTotals> parts) {
        Map<String, Money> byCurrency = new TreeMap<>();
        Packed deaths = null;
        for (SampleTotals part : parts) {
            part.currencies.forEach(money -> byCurrency.merge(money.currency(), money, Money::plus));
            deaths = add(deaths, part.deathsBySample);
        }
        return new SampleTotals(List.copyOf(byCurrency.values()), deaths);
    }

    /** For buildings that have no treaties, though others of their analysis have. */
    public SampleTotals withoutNet() {
        return new SampleTotals(
                currencies.stream()
                        .map(money -> new Money(money.currency(), money.groundUp(), money.insured(), null))
                        .toList(),
                deathsBySample);
    }

    /** The range of an earthquake's loss in each currency. */
    public Map<String, LossRange.OfMoney> money() {
        Map<String, LossRange.OfMoney> ranges = new TreeMap<>();
        for (Money money : currencies) {
            ranges.put(
                    money.currency(),
                    new LossRange.OfMoney(
                            requireNonNull(range(money.groundUp())), range(money.insured()), range(money.net())));
        }
        return ranges;
    }

    public @Nullable LossRange deaths() {
        return range(deathsBySample);
    }

    private static @Nullable LossRange range(@Nullable Packed samples) {
        return samples == null ? null : new Samples(samples.toArray()).range();
    }

    private static @Nullable Packed add(@Nullable Packed one, @Nullable Packed other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        double[] sums = new double[Math.min(one.size(), other.size())];
        Arrays.setAll(sums, sample -> one.get(sample) + other.get(sample));
        return Packed.of(sums);
    }
}
