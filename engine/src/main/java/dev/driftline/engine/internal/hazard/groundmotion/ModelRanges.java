package dev.driftline.engine.internal.hazard.groundmotion;

/**
 * Where a ground-motion model holds. Beyond these it is extrapolated, and the caller owes the user a warning.
 *
 * @param largestNormalMagnitude the largest magnitude on a normal fault
 * @param farthest in km, of the model's own distance
 * @param depth of the hypocentre, in km
 * @param vs30 in m/s
 */
public record ModelRanges(Span magnitude, double largestNormalMagnitude, double farthest, Span depth, Span vs30) {

    /** The values from one to another, both included. */
    public record Span(double min, double max) {
        public boolean holds(double value) {
            return value >= min && value <= max;
        }
    }

    /** For a model whose magnitudes are the same on every kind of fault. */
    ModelRanges(Span magnitude, double farthest, Span depth, Span vs30) {
        this(magnitude, magnitude.max(), farthest, depth, vs30);
    }

    /** The magnitudes that hold for a rake in degrees, which may be {@link Attenuation#UNKNOWN_RAKE}. */
    public Span magnitudeAt(double rake) {
        return rake > -150 && rake < -30 ? new Span(magnitude.min(), largestNormalMagnitude) : magnitude;
    }
}
