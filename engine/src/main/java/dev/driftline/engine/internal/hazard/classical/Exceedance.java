package dev.driftline.engine.internal.hazard.classical;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import org.jspecify.annotations.Nullable;

/** How often one site's shaking exceeds any level, in one measure: a sum of cut normal distributions. Immutable. */
public final class Exceedance {
    /** On a measure's scale, these bound any shaking. */
    private static final double LOWEST = -40;

    private static final double HIGHEST = 40;
    private static final int BISECTIONS = 36;

    private final Measure im;
    private final Scatter scatter;
    private final Centroids terms;

    /** Each term has a rate, a mean and a deviation. */
    Exceedance(Measure im, Scatter scatter, Centroids terms) {
        this.im = im;
        this.scatter = scatter;
        this.terms = terms;
    }

    /** The annual rate at each of some positive, rising levels. */
    public Doubles rates(Doubles levels) {
        return Doubles.of(
                ratesOnScale(levels.map(level -> Motion.toScale(im, level)).toArray()));
    }

    double[] ratesOnScale(double[] levels) {
        double[] rates = new double[levels.length];
        double[] certainBelow = new double[levels.length + 1];
        for (int term = 0; term < terms.size(); term++) {
            double rate = terms.rate(term);
            certainBelow[scatter.add(rate, terms.first(term), terms.second(term), levels, rates)] += rate;
        }
        double certain = 0;
        double next = 0;
        for (int i = levels.length - 1; i >= 0; i--) {
            certain += certainBelow[i + 1];
            // Sums in different orders could otherwise let a flat curve rise in its last digit.
            next = Math.max(next, rates[i] + certain);
            rates[i] = next;
        }
        return rates;
    }

    /** The highest level that is exceeded at a rate; null if all the earthquakes in reach together are rarer. */
    public @Nullable Double levelAt(double rate) {
        double low = LOWEST;
        double high = HIGHEST;
        if (rateOnScale(low) < rate) {
            return null;
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (rateOnScale(middle) >= rate) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double level = Motion.fromScale(im, low);
        return level > 0 ? level : null;
    }

    private double rateOnScale(double level) {
        double rate = 0;
        for (int term = 0; term < terms.size(); term++) {
            rate += terms.rate(term) * scatter.exceedance(level, terms.first(term), terms.second(term));
        }
        return rate;
    }
}
