package dev.driftline.engine.internal.hazard.groundmotion;

/**
 * A {@link GroundMotionModel} for one measure, with its coefficients looked up. It is immutable, and no call allocates.
 *
 * <p>Every {@code distance} is the model's own {@link GroundMotionModel#distance kind}, in km, and {@code vs30} is in
 * m/s. The deviations are of the shaking's natural logarithm. Outside the model's ranges the equations are extrapolated.
 */
public interface Attenuation {
    /** The rake of a rupture whose mechanism is not known. */
    double UNKNOWN_RAKE = Double.NaN;

    /**
     * The natural logarithm of the median, in g, or in cm/s for PGV.
     *
     * @param rake in degrees from -180 to 180, or {@link #UNKNOWN_RAKE}
     * @param depth of the hypocentre, in km
     */
    double lnMedian(double magnitude, double rake, double depth, double distance, double vs30);

    /** The total deviation. Where a model publishes it rounded, it differs a little from that of τ and φ together. */
    default double sigma(double magnitude, double distance, double vs30) {
        double tau = tau(magnitude, distance, vs30);
        double phi = phi(magnitude, distance, vs30);
        return Math.sqrt(tau * tau + phi * phi);
    }

    /** The deviation between events; NaN unless the model {@link GroundMotionModel#splitsSigma splits σ}. */
    default double tau(double magnitude, double distance, double vs30) {
        return Double.NaN;
    }

    /** The deviation within an event; NaN unless the model {@link GroundMotionModel#splitsSigma splits σ}. */
    default double phi(double magnitude, double distance, double vs30) {
        return Double.NaN;
    }
}
