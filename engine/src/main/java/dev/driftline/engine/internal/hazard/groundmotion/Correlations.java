package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;

/**
 * How the residuals of shaking are correlated: between sites, by Jayaram and Baker (2009), and between periods, by Baker
 * and Jayaram (2008).
 */
public final class Correlations {
    private static final double SHORTEST_PERIOD = 0.01;
    private static final double KNEE = 0.109;

    private Correlations() {}

    /** The period in seconds that stands for a measure: 0 for PGA, and 1 for PGV and for MMI, which follows PGV. */
    public static double periodOf(Measure measure) {
        if (measure.spectral()) {
            return measure.period();
        }
        return measure.equals(Measure.PGA) ? 0 : 1;
    }

    /**
     * The range b in km: within-event residuals at two sites h km apart have the correlation exp(-3h / b).
     *
     * @param clusteredVs30 whether the region's soils lie in large patches of like Vs30
     */
    public static double rangeKm(Measure measure, boolean clusteredVs30) {
        double period = periodOf(measure);
        if (period >= 1) {
            return 22.0 + 3.7 * period;
        }
        return clusteredVs30 ? 40.7 - 15.0 * period : 8.5 + 17.2 * period;
    }

    /** Of two measures at one site. The fit is for 0.01 to 10 s, and PGA counts as 0.01 s. */
    public static double between(Measure one, Measure other) {
        double shorter = Math.max(Math.min(periodOf(one), periodOf(other)), SHORTEST_PERIOD);
        double longer = Math.max(Math.max(periodOf(one), periodOf(other)), SHORTEST_PERIOD);
        if (shorter == longer) {
            return 1;
        }
        double ofLong = 1 - Math.sin(0.366 * Math.log(longer / Math.max(shorter, KNEE)));
        if (shorter > KNEE) {
            return ofLong;
        }
        double ofShort =
                1 - 0.105 * (1 - 1 / (1 + Math.exp(100 * longer - 5))) * (longer - shorter) / (longer - 0.0099);
        if (longer < KNEE) {
            return ofShort;
        }
        double across = ofLong + 0.5 * (Math.sqrt(ofLong) - ofLong) * (1 + Math.cos(Math.PI * shorter / KNEE));
        return longer < 0.2 ? Math.min(ofShort, across) : across;
    }
}
