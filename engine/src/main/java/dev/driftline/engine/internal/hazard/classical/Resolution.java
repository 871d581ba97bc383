package dev.driftline.engine.internal.hazard.classical;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.engine.internal.hazard.source.RuptureForecast;

/**
 * How alike ruptures must be to be summed as one. Scatter smooths a curve, so with less of it the bins must be finer.
 *
 * @param distanceBits a distance bin is one part in 2 to this power of an octave of the distance plus 3 km
 * @param depthStep in km
 * @param meanStep of the logarithm of the median
 * @param levelsPerDecade of a curve that is given no levels, before it is thinned
 */
record Resolution(int distanceBits, double depthStep, double meanStep, double sigmaStep, int levelsPerDecade) {
    /** The only one at which buildings share sites. */
    static final Resolution COARSE = new Resolution(5, 2, 0.03, 0.01, 40);

    private static final Resolution FINE = new Resolution(8, 0.5, 0.004, 0.004, 160);
    private static final Resolution FINEST = new Resolution(11, 0.05, 0.0002, 0.004, 1280);

    /** So few ruptures give sharp ends to a curve, and cost too little to share. */
    private static final int FEW_RUPTURES = 100;

    static Resolution of(RuptureForecast forecast) {
        double truncation = requireNonNullElse(forecast.settings().truncation(), Double.POSITIVE_INFINITY);
        if (truncation < 0.25) {
            return FINEST;
        }
        return truncation < 2 || forecast.ruptures() <= FEW_RUPTURES ? FINE : COARSE;
    }

    /** The leading bits of a float are a logarithm that costs nothing. */
    int distanceBin(double kilometres) {
        return Float.floatToRawIntBits((float) (kilometres + 3)) >>> (23 - distanceBits);
    }
}
