package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;

/**
 * One component of a recorded ground motion.
 *
 * @param dt the time step, in seconds
 * @param values the accelerations, in g, the first at time zero
 */
@JsonTypeName("accelerogram")
public record Accelerogram(double dt, Doubles values) implements ReferenceData {
    /** One g, in m/s². */
    public static final double GRAVITY = 9.80665;

    /** The peak ground acceleration, in g. */
    public double peak() {
        return values.stream().map(Math::abs).max().orElse(0);
    }

    @Override
    public ReferenceKind kind() {
        return ReferenceKind.RECORD;
    }

    @Override
    public long numbers() {
        return values.size();
    }
}
