package dev.driftline.engine.internal.hazard.classical;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;

/** The chance that a standard normal score, cut at both ends, exceeds a value. It is tabulated, to 1e-4 of itself. */
final class Scatter {
    /** Beyond this score, the chance is below 1e-15. */
    private static final double WIDEST = 8;

    private static final int STEPS = 4096;

    private final double cut;
    private final double stepsPerScore;
    private final double[] chances = new double[STEPS + 2];

    /** A null truncation is none. */
    Scatter(@Nullable Double truncation) {
        double given = Math.min(WIDEST, requireNonNullElse(truncation, WIDEST));
        cut = given < 1e-6 ? 0 : given;
        stepsPerScore = STEPS / (2 * cut);
        double outside = upperTail(cut);
        for (int i = 0; cut > 0 && i < STEPS; i++) {
            chances[i] = Math.min(1, (upperTail(i / stepsPerScore - cut) - outside) / (1 - 2 * outside));
        }
    }

    private static double upperTail(double score) {
        return Erfc.value(score / Math.sqrt(2)) / 2;
    }

    double exceedance(double level, double mean, double sigma) {
        double low = mean - cut * sigma;
        if (level < low) {
            return 1;
        }
        return level >= mean + cut * sigma ? 0 : atStep((level - low) * (stepsPerScore / sigma));
    }

    /**
     * Adds a rate times the chance at each of some rising levels, but for those that are always exceeded.
     *
     * @return how many levels are always exceeded
     */
    int add(double rate, double mean, double sigma, double[] levels, double[] rates) {
        double low = mean - cut * sigma;
        double high = mean + cut * sigma;
        double scale = stepsPerScore / sigma;
        int found = Arrays.binarySearch(levels, low);
        int certain = found < 0 ? -found - 1 : found;
        for (int i = certain; i < levels.length && levels[i] < high; i++) {
            rates[i] += rate * atStep((levels[i] - low) * scale);
        }
        return certain;
    }

    private double atStep(double position) {
        int step = (int) position;
        return chances[step] + (position - step) * (chances[step + 1] - chances[step]);
    }
}
