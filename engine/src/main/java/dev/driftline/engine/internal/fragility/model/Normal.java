package dev.driftline.engine.internal.fragility.model;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, accurate far into its tails. */
public final class Normal {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private Normal() {}

    static double cdf(double z) {
        return 0.5 * Erfc.value(-z * ROOT_HALF);
    }

    public static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The score that is exceeded with this chance. */
    public static double exceededWith(double chance) {
        return InverseErfc.value(2 * Math.min(1, Math.max(0, chance))) / ROOT_HALF;
    }

    /** Φ(to) − Φ(from). */
    public static double between(double from, double to) {
        return from > 0 ? cdf(-from) - cdf(-to) : cdf(to) - cdf(from);
    }

    /**
     * ∫ exp(−s (z − from)) φ(z) dz between two bounds, for s ≥ 0. Completing the square gives exp(s · from + s² / 2) ·
     * (Φ(to + s) − Φ(from + s)). Where that exponential could overflow, it is folded into the scaled erfc.
     */
    static double decaying(double from, double to, double s) {
        if (from + s < 0) {
            return Math.exp(s * (from + s / 2)) * between(from + s, to + s);
        }
        double beyond = to == Double.POSITIVE_INFINITY
                ? 0
                : Math.exp(-s * (to - from) - to * to / 2) * Erfcx.value((to + s) * ROOT_HALF);
        return 0.5 * (Math.exp(-from * from / 2) * Erfcx.value((from + s) * ROOT_HALF) - beyond);
    }
}
