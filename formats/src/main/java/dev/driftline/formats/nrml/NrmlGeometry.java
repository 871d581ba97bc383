package dev.driftline.formats.nrml;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reference.FaultSurface;
import java.util.List;
import java.util.stream.Stream;

/** Reads the places of sources: GML's lists of positions, and the surfaces of faults. */
public final class NrmlGeometry {
    private NrmlGeometry() {}

    /** Places on the ground. */
    public record Places(Doubles lons, Doubles lats) {}

    public static Places places(NrmlElement positions) {
        Doubles numbers = tuples(positions, 2, "pairs of longitude and latitude");
        return new Places(every(numbers, 2, 0), every(numbers, 2, 1));
    }

    public static FaultSurface simple(NrmlElement geometry) {
        Places trace = places(geometry.child("LineString").child("posList"));
        return new FaultSurface.Simple(
                trace.lons(),
                trace.lats(),
                geometry.child("dip").number(),
                geometry.child("upperSeismoDepth").number(),
                geometry.child("lowerSeismoDepth").number());
    }

    public static FaultSurface complex(NrmlElement geometry) {
        return new FaultSurface.Complex(Stream.of(
                        List.of(geometry.child("faultTopEdge")),
                        geometry.all("intermediateEdge"),
                        List.of(geometry.child("faultBottomEdge")))
                .flatMap(List::stream)
                .map(NrmlGeometry::edge)
                .toList());
    }

    /** The surface of a characteristic source. */
    public static FaultSurface any(NrmlElement surface) {
        List<NrmlElement> parts = surface.children();
        if (!parts.isEmpty() && parts.equals(surface.all("planarSurface"))) {
            return new FaultSurface.Planes(
                    parts.stream().map(NrmlGeometry::plane).toList());
        } else if (parts.size() != 1) {
            throw surface.fault("must hold one simpleFaultGeometry, one complexFaultGeometry, or planarSurfaces");
        }
        return parts.get(0).is("simpleFaultGeometry") ? simple(parts.get(0)) : complex(parts.get(0));
    }

    private static FaultSurface.Line edge(NrmlElement edge) {
        return line(tuples(edge.child("LineString").child("posList"), 3, "triples of longitude, latitude and depth"));
    }

    private static FaultSurface.Line plane(NrmlElement plane) {
        return line(Doubles.of(Stream.of("topLeft", "topRight", "bottomRight", "bottomLeft")
                .map(plane::child)
                .flatMapToDouble(corner -> Stream.of("lon", "lat", "depth").mapToDouble(corner::number))
                .toArray()));
    }

    private static FaultSurface.Line line(Doubles triples) {
        return new FaultSurface.Line(every(triples, 3, 0), every(triples, 3, 1), every(triples, 3, 2));
    }

    private static Doubles tuples(NrmlElement positions, int size, String meaning) {
        Doubles numbers = positions.numbers();
        if (numbers.size() == 0 || numbers.size() % size != 0) {
            throw positions.fault("must hold " + meaning + ", but has " + numbers.size() + " numbers");
        }
        return numbers;
    }

    private static Doubles every(Doubles numbers, int step, int first) {
        return Doubles.generate(numbers.size() / step, i -> numbers.get(i * step + first));
    }
}
