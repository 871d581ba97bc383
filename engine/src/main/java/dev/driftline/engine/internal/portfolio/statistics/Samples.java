package dev.driftline.engine.internal.portfolio.statistics;

import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.impact.LossRange;
import java.util.Arrays;
import java.util.List;

/** Equally likely samples of a total in one earthquake. There are at least two. */
public final class Samples {

    private static final List<Double> PROBABILITIES = List.of(0.05, 0.25, 0.5, 0.75, 0.95, 0.99);

    private final double[] rising;
    private final Moments moments;

    public Samples(double[] totals) {
        rising = Arrays.stream(totals).sorted().toArray();
        moments = Moments.of(totals, totals.length);
    }

    public LossDistribution distribution() {
        return new LossDistribution(
                moments.mean(),
                moments.standardError(),
                moments.deviation(),
                PROBABILITIES.stream()
                        .map(probability -> new LossDistribution.Quantile(probability, quantile(probability)))
                        .toList(),
                null);
    }

    public LossRange range() {
        return new LossRange(moments.mean(), quantile(0.05), quantile(0.5), quantile(0.95));
    }

    /** Linear between the two nearest samples, as in NumPy and R. */
    private double quantile(double probability) {
        double place = probability * (rising.length - 1);
        int below = (int) place;
        return rising[below] + (place - below) * (rising[below + 1] - rising[below]);
    }
}
