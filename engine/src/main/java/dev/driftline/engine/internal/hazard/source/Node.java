package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.List;
import java.util.stream.IntStream;

/** A point under the ground, with its depth in km. */
record Node(UnitVector place, double depth) {

    /** The place at a share of the way along a great circle. */
    static UnitVector between(UnitVector from, UnitVector to, double share) {
        double angle = UnitVector.radiansOf(from.chordSquared(to));
        if (angle < 1e-12 || share == 0) {
            return from;
        }
        double a = Math.sin((1 - share) * angle);
        double b = Math.sin(share * angle);
        return new UnitVector(a * from.x() + b * to.x(), a * from.y() + b * to.y(), a * from.z() + b * to.z())
                .normalized();
    }

    static List<Node> of(String what, FaultSurface.Line line, int fewest) {
        List<UnitVector> places = Require.places(what, line.lons(), line.lats(), fewest);
        Require.that(line.depths().size() == places.size(), what + " needs a depth for each point.");
        line.depths().stream().forEach(depth -> Require.depth("a depth", depth));
        return IntStream.range(0, places.size())
                .mapToObj(i -> new Node(places.get(i), line.depths().get(i)))
                .toList();
    }

    Node towards(Node other, double share) {
        return new Node(between(place, other.place, share), depth + share * (other.depth - depth));
    }

    /** From the distance along the ground and the difference in depth. */
    double kilometresTo(Node other) {
        return Rupture.hypocentral(place.kilometresTo(other.place), depth - other.depth);
    }
}
