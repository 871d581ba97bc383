package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import java.util.List;

/** A circle on the ground that holds a source, so that far sources are passed over at once. Its radius is in km. */
public record Cap(UnitVector centre, double radius) {

    public static Cap around(List<UnitVector> places) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (UnitVector place : places) {
            x += place.x();
            y += place.y();
            z += place.z();
        }
        UnitVector centre = x * x + y * y + z * z < 1e-12 ? places.get(0) : new UnitVector(x, y, z).normalized();
        double farthest =
                places.stream().mapToDouble(centre::chordSquared).max().orElseThrow();
        return new Cap(centre, LocalPlane.RADIUS * UnitVector.radiansOf(farthest));
    }

    Cap widenedBy(double kilometres) {
        return new Cap(centre, radius + kilometres);
    }

    /** False only if nothing under the circle, at any depth, is within this straight distance of the site. */
    public boolean reaches(UnitVector site, double distance) {
        double reach = (radius + alongGround(distance)) / LocalPlane.RADIUS;
        return centre.chordSquared(site) <= reach * reach;
    }

    /** The farthest along the ground that a point can lie whose straight distance from a site is given. */
    static double alongGround(double distance) {
        double sine = distance / LocalPlane.RADIUS;
        return sine < 0.9 ? distance * (1 + sine * sine / 2) : Math.PI * LocalPlane.RADIUS;
    }
}
