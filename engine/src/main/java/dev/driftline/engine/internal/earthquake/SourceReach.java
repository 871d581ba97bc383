package dev.driftline.engine.internal.earthquake;

import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.engine.internal.geo.BoundingBox;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import java.util.List;

/**
 * A circle about the epicentre that holds every place within {@link SourceShaking#reachOf reach} of the rupture. It
 * is a cheap first filter of buildings: the shaking step measures the true distance of those that pass.
 */
public final class SourceReach {
    /** A little less than a degree's real length, so that the circle errs on the large side. */
    private static final double KM_PER_DEGREE = 110;

    private final UnitVector epicentre;
    private final double radius;
    private final BoundingBox box;

    public SourceReach(Earthquake source) {
        epicentre = UnitVector.of(source.lat(), source.lon());
        double rupture = source.rupture() == null
                ? 0
                : source.rupture().paths().stream()
                        .flatMap(List::stream)
                        .mapToDouble(position -> degreesTo(position.get(1), position.get(0)))
                        .max()
                        .orElse(0);
        radius = rupture + SourceShaking.reachOf(source) / KM_PER_DEGREE;
        box = BoundingBox.ofCircle(source.lat(), source.lon(), radius);
    }

    public BoundingBox box() {
        return box;
    }

    public boolean contains(double lat, double lon) {
        return degreesTo(lat, lon) <= radius;
    }

    /** The distance from the epicentre to a place, as an angle. */
    public double degreesTo(double lat, double lon) {
        return epicentre.degreesTo(UnitVector.of(lat, lon));
    }
}
