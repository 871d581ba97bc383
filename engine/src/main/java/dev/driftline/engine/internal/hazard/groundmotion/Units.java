package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;

/** Converts from the units in which the papers state their equations. */
final class Units {
    static final double LN_10 = Math.log(10);
    private static final double LN_G = Math.log(980.665);

    private Units() {}

    /** What to add to the logarithm of a value in cm/s² or cm/s, to have it in the measure's unit. */
    static double lnFromCentimetres(Measure measure) {
        return measure.equals(Measure.PGV) ? 0 : -LN_G;
    }
}
