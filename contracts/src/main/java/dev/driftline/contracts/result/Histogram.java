package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import java.util.Arrays;

/** The distribution of a quantity over the samples. */
public record Histogram(
        @Doc("Of equal bins from 0. A bin holds its upper edge; a value of 0 is in none.")
        Doubles edges,

        @Doc("The share of all samples in each bin.") Doubles probabilities) {

    private static final int BINS = 50;

    /** Bins some values, of {@code samples} in all. Those left out are zeros. */
    public static Histogram of(double[] values, int samples) {
        double most = Arrays.stream(values).max().orElse(0);
        if (most <= 0) {
            return new Histogram(Doubles.of(0), Doubles.of());
        }
        double[] counts = new double[BINS];
        for (double value : values) {
            if (value > 0) {
                counts[(int) Math.ceil(value / most * BINS) - 1]++;
            }
        }
        return new Histogram(
                Doubles.generate(BINS + 1, i -> most * i / BINS), Doubles.generate(BINS, i -> counts[i] / samples));
    }
}
