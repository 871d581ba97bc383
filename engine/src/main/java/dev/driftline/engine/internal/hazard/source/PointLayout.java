package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SeismicSource.HypoDepth;
import dev.driftline.contracts.reference.SeismicSource.NodalPlane;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.List;

/** Lays out the ruptures of a point: one rectangle for each magnitude, nodal plane and depth, numbered in that order. */
final class PointLayout {
    private record Plane(
            double probability, double rake, double sinStrike, double cosStrike, double sinDip, double cosDip) {}

    private final SeismicSource.Rectangles given;
    private final ScalingRelation relation;
    private final List<Plane> planes;
    private final List<HypoDepth> depths;

    /** Where a site lies on the maps of several points that have the same rates. One thread fills and reuses it. */
    static final class Offsets {
        private final double[] xs;
        private final double[] ys;
        private int count;

        Offsets(int capacity) {
            xs = new double[capacity];
            ys = new double[capacity];
        }

        void add(double x, double y) {
            xs[count] = x;
            ys[count++] = y;
        }

        boolean full() {
            return count == xs.length;
        }
    }

    PointLayout(SeismicSource.Rectangles given) {
        this.given = given;
        relation = ScalingRelation.of(given.scaling());
        Require.layer(given.upperDepth(), given.lowerDepth());
        Require.sumToOne(
                "the nodal planes' probabilities",
                given.planes().stream().mapToDouble(NodalPlane::probability).toArray());
        Require.sumToOne(
                "the depths' probabilities",
                given.depths().stream().mapToDouble(HypoDepth::probability).toArray());
        Require.within(
                "the number of planes times depths",
                (double) given.planes().size() * given.depths().size(),
                1,
                10_000);
        for (HypoDepth depth : given.depths()) {
            Require.within("a hypocentre's depth", depth.depth(), given.upperDepth(), given.lowerDepth());
        }
        planes = given.planes().stream()
                .map(PointLayout::plane)
                .filter(plane -> plane.probability() > 0)
                .toList();
        depths =
                given.depths().stream().filter(depth -> depth.probability() > 0).toList();
    }

    private static Plane plane(NodalPlane plane) {
        Require.within("the strike", plane.strike(), 0, 360);
        Require.dip(plane.dip());
        Require.rake(plane.rake());
        double strike = Math.toRadians(plane.strike());
        double dip = Math.toRadians(plane.dip());
        return new Plane(
                plane.probability(), plane.rake(), Math.sin(strike), Math.cos(strike), Math.sin(dip), Math.cos(dip));
    }

    int size(Magnitudes magnitudes) {
        return magnitudes.size() * perMagnitude();
    }

    double totalRate(Magnitudes magnitudes) {
        return magnitudes.shares().total() * shapes().total();
    }

    double rate(Magnitudes magnitudes, int index) {
        return magnitudes.rate(index / perMagnitude()) * probability(index % perMagnitude());
    }

    int pick(Magnitudes magnitudes, double share) {
        int magnitude = magnitudes.shares().at(share);
        return magnitude * perMagnitude() + shapes().at(magnitudes.shares().rest(share, magnitude));
    }

    Rupture rupture(Magnitudes magnitudes, int index, UnitVector point) {
        double magnitude = magnitudes.magnitude(index / perMagnitude());
        Plane plane = planes.get(index % perMagnitude() / depths.size());
        double depth = depths.get(index % depths.size()).depth();
        Rectangle rectangle = rectangle(relation.area(magnitude, plane.rake()), plane, depth);
        return new Rupture(magnitude, plane.rake(), point, depth, rectangle.on(LocalPlane.at(point)));
    }

    /** The farthest that a rupture up to this magnitude reaches from its point, horizontally. */
    double radius(double magnitude) {
        double radius = 0;
        for (Plane plane : planes) {
            Rectangle largest = rectangle(relation.area(magnitude, plane.rake()), plane, given.upperDepth());
            radius = Math.max(radius, Math.hypot(largest.halfLength(), 2 * largest.halfWidth() * plane.cosDip()));
        }
        return radius;
    }

    /** Reports the ruptures of some points, each of which has a share of the rates, and empties the offsets. */
    void visit(Magnitudes magnitudes, double share, Offsets offsets, Visit visit) {
        for (int m = 0; m < magnitudes.size() && offsets.count > 0; m++) {
            double magnitude = magnitudes.magnitude(m);
            for (Plane plane : planes) {
                double area = relation.area(magnitude, plane.rake());
                for (HypoDepth depth : depths) {
                    double rate = share * magnitudes.rate(m) * plane.probability() * depth.probability();
                    report(
                            rectangle(area, plane, depth.depth()),
                            magnitude,
                            plane.rake(),
                            depth.depth(),
                            rate,
                            offsets,
                            visit);
                }
            }
        }
        offsets.count = 0;
    }

    private static void report(
            Rectangle rectangle, double magnitude, double rake, double depth, double rate, Offsets at, Visit visit) {
        boolean wantsRjb = visit.wantsRjb();
        boolean wantsRhypo = visit.wantsRhypo();
        for (int i = 0; i < at.count; i++) {
            double x = at.xs[i];
            double y = at.ys[i];
            double rrup = rectangle.rrup(x, y);
            if (rrup <= visit.maxDistance()) {
                double rjb = wantsRjb ? rectangle.rjb(x, y) : Double.NaN;
                double rhypo = wantsRhypo ? Math.sqrt(x * x + y * y + depth * depth) : Double.NaN;
                visit.sink().add(magnitude, rake, depth, rate, rrup, rjb, rhypo);
            }
        }
    }

    /** Centres a rectangle on the hypocentre, and slides it along its dip until it fits the layer. */
    private Rectangle rectangle(double area, Plane plane, double depth) {
        double widest = (given.lowerDepth() - given.upperDepth()) / plane.sinDip();
        double width = Math.min(Math.sqrt(area / given.scaling().aspectRatio()), widest);
        double halfHeight = width / 2 * plane.sinDip();
        double centre = Math.max(given.upperDepth() + halfHeight, Math.min(given.lowerDepth() - halfHeight, depth));
        return new Rectangle(
                plane.sinStrike(),
                plane.cosStrike(),
                plane.sinDip(),
                plane.cosDip(),
                area / width / 2,
                width / 2,
                (centre - depth) * plane.cosDip() / plane.sinDip(),
                centre);
    }

    private int perMagnitude() {
        return planes.size() * depths.size();
    }

    private double probability(int shape) {
        return planes.get(shape / depths.size()).probability()
                * depths.get(shape % depths.size()).probability();
    }

    private Shares shapes() {
        return new Shares(perMagnitude(), this::probability);
    }
}
