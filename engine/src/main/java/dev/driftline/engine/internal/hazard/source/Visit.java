package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import java.util.Set;

/**
 * A walk over the ruptures near a site. A distance that is not among those {@code wanted} may be reported as NaN, but
 * Rrup is always given.
 *
 * @param maxDistance the largest Rrup, in km
 */
public record Visit(UnitVector site, double maxDistance, Set<GroundMotionModel.Distance> wanted, Sink sink) {

    /** Takes the ruptures of a walk. */
    @FunctionalInterface
    public interface Sink {
        void add(double magnitude, double rake, double depth, double rate, double rrup, double rjb, double rhypo);

        /** Says that the next rupture is a source by itself, as a row of a table is. */
        default void nextIs(String sourceId) {}
    }

    boolean wantsRjb() {
        return wanted.contains(GroundMotionModel.Distance.RJB);
    }

    boolean wantsRhypo() {
        return wanted.contains(GroundMotionModel.Distance.RHYPO);
    }
}
