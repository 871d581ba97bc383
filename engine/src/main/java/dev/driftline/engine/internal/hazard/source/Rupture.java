package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;

/**
 * One earthquake that a source can have. It is immutable; keep it while measuring its distances to many sites.
 *
 * @param depth of the hypocentre, in km
 */
public record Rupture(double magnitude, double rake, UnitVector epicentre, double depth, Surface surface) {

    /** What breaks. Distances are in km, from a site on the ground. */
    public interface Surface {
        /** To the nearest point, which on a mesh is the nearest node. */
        double rrup(UnitVector site);

        /** To the surface as seen from above; zero over it. */
        double rjb(UnitVector site);
    }

    public double rrup(UnitVector site) {
        return surface.rrup(site);
    }

    public double rjb(UnitVector site) {
        return surface.rjb(site);
    }

    public double repi(UnitVector site) {
        return epicentre.kilometresTo(site);
    }

    public double rhypo(UnitVector site) {
        return hypocentral(repi(site), depth);
    }

    /** The distance that a ground-motion model reads. */
    public double distance(GroundMotionModel.Distance kind, UnitVector site) {
        return switch (kind) {
            case RJB -> rjb(site);
            case RRUP -> rrup(site);
            case RHYPO -> rhypo(site);
        };
    }

    static double hypocentral(double epicentral, double depth) {
        return Math.sqrt(epicentral * epicentral + depth * depth);
    }
}
