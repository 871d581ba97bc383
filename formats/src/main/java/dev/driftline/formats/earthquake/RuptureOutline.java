package dev.driftline.formats.earthquake;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.FaultSurface.Line;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a fault's surface into the coordinates of a GeoJSON MultiPolygon: one quadrilateral with depths for each piece. */
final class RuptureOutline {
    private final ArrayNode polygons = JsonNodeFactory.instance.arrayNode();

    private record Corner(UnitVector place, double depth) {}

    private RuptureOutline() {}

    static ArrayNode of(FaultSurface surface) {
        RuptureOutline outline = new RuptureOutline();
        if (surface instanceof FaultSurface.Simple simple) {
            outline.addBetween(downDip(simple, simple.upperDepth()), downDip(simple, simple.lowerDepth()));
        } else if (surface instanceof FaultSurface.Complex complex) {
            for (int i = 1; i < complex.edges().size(); i++) {
                outline.addUneven(
                        corners(complex.edges().get(i - 1)),
                        corners(complex.edges().get(i)));
            }
        } else {
            ((FaultSurface.Planes) surface).planes().forEach(plane -> outline.add(corners(plane)));
        }
        return outline.polygons;
    }

    private static List<Corner> corners(Line line) {
        return IntStream.range(0, line.lons().size())
                .mapToObj(i -> new Corner(
                        UnitVector.of(line.lats().get(i), line.lons().get(i)),
                        line.depths().get(i)))
                .toList();
    }

    /** The trace at a depth: moved to the right of the line between its ends, by as much as the dip requires. */
    private static List<Corner> downDip(FaultSurface.Simple fault, double depth) {
        List<UnitVector> trace = IntStream.range(0, fault.lons().size())
                .mapToObj(i -> UnitVector.of(fault.lats().get(i), fault.lons().get(i)))
                .toList();
        UnitVector right = trace.get(trace.size() - 1).cross(trace.get(0)).normalized();
        double across = depth / Math.tan(Math.toRadians(fault.dip())) / UnitVector.EARTH_RADIUS_KM;
        return trace.stream()
                .map(place -> new Corner(sum(place, 1, right, Math.tan(across)), depth))
                .toList();
    }

    /** Joins two edges at equal shares of their lengths, cutting each wherever either has a corner. */
    private void addUneven(List<Corner> top, List<Corner> bottom) {
        double[] topShares = shares(top);
        double[] bottomShares = shares(bottom);
        List<Corner> upper = new ArrayList<>();
        List<Corner> lower = new ArrayList<>();
        DoubleStream.concat(DoubleStream.of(topShares), DoubleStream.of(bottomShares))
                .sorted()
                .distinct()
                .forEach(share -> {
                    upper.add(along(top, topShares, share));
                    lower.add(along(bottom, bottomShares, share));
                });
        addBetween(upper, lower);
    }

    private static double[] shares(List<Corner> edge) {
        double[] km = new double[edge.size()];
        for (int i = 1; i < km.length; i++) {
            km[i] = km[i - 1] + edge.get(i - 1).place().kilometresTo(edge.get(i).place());
        }
        return DoubleStream.of(km).map(part -> part / km[km.length - 1]).toArray();
    }

    private static Corner along(List<Corner> edge, double[] shares, double share) {
        int end = 1;
        while (shares[end] < share || shares[end] == 0) {
            end++;
        }
        Corner from = edge.get(end - 1);
        Corner to = edge.get(end);
        double part = (share - shares[end - 1]) / (shares[end] - shares[end - 1]);
        return new Corner(
                sum(from.place(), 1 - part, to.place(), part), from.depth() + part * (to.depth() - from.depth()));
    }

    private static UnitVector sum(UnitVector a, double ofA, UnitVector b, double ofB) {
        return new UnitVector(ofA * a.x() + ofB * b.x(), ofA * a.y() + ofB * b.y(), ofA * a.z() + ofB * b.z())
                .normalized();
    }

    private void addBetween(List<Corner> top, List<Corner> bottom) {
        for (int i = 1; i < top.size(); i++) {
            add(List.of(top.get(i - 1), top.get(i), bottom.get(i), bottom.get(i - 1)));
        }
    }

    private void add(List<Corner> corners) {
        ArrayNode ring = polygons.addArray().addArray();
        for (int i = 0; i <= corners.size(); i++) {
            Corner corner = corners.get(i % corners.size());
            UnitVector place = corner.place();
            ring.addArray()
                    .add(degrees(Math.atan2(place.y(), place.x())))
                    .add(degrees(Math.atan2(place.z(), Math.hypot(place.x(), place.y()))))
                    .add(corner.depth());
        }
    }

    /** To a tenth of a metre, which gives a file's own coordinates back. */
    private static double degrees(double radians) {
        return Math.round(Math.toDegrees(radians) * 1e6) / 1e6;
    }
}
