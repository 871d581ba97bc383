package dev.driftline.engine.internal.observation;

/**
 * What the model assumes before any inspection. The deviations are in probits.
 *
 * @param wrongReports the share of reports that name a state at random
 */
public record Assumptions(double wrongReports) {
    /** Those that Driftline uses. Others serve only to compare with. */
    public static final Assumptions USUAL = new Assumptions(0.005);

    /** The deviation of the error that the whole earthquake shares. */
    static final double EVENT = 0.5;

    /** The deviation of a locality's error, whose correlation falls by a factor of e in {@link #LOCALITY_KM}. */
    static final double LOCALITY = 0.35;

    static final double LOCALITY_KM = 4;

    /** The deviation of a class's error. */
    static final double CLASS = 0.3;

    /** The deviation of the error in how sure the list is of its order. */
    static final double SLOPE = 0.4;

    /** The deviation of each limit state's own error. */
    static final double SPACING = 0.3;

    /** The deviation of the logarithm of a count, for what the model leaves out. */
    static final double MISFIT = 0.05;
}
