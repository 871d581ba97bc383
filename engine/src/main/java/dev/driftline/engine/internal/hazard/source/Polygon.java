package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import java.util.BitSet;
import java.util.List;

/** A polygon on a flat map. It may have no area, as a vertical fault has none from above. */
final class Polygon {
    /** A corner that is nearer than this to the line that would replace it is dropped, in km. */
    private static final double TOLERANCE = 0.005;

    private final double[] xs;
    private final double[] ys;

    /** Keeps the arrays, so a caller may move the corners. */
    Polygon(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    /** An outline without the corners that lie on straight stretches. */
    static Polygon simplified(List<UnitVector> outline, LocalPlane map) {
        int size = outline.size();
        Polygon whole = new Polygon(
                outline.stream().mapToDouble(map::x).toArray(),
                outline.stream().mapToDouble(map::y).toArray());
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(size - 1);
        for (int from = 0; from < size - 1; ) {
            int to = kept.nextSetBit(from + 1);
            int farthest = whole.farthestBetween(from, to);
            if (farthest < 0) {
                from = to;
            } else {
                kept.set(farthest);
            }
        }
        return new Polygon(
                kept.stream().mapToDouble(i -> whole.xs[i]).toArray(),
                kept.stream().mapToDouble(i -> whole.ys[i]).toArray());
    }

    /** The corner between two that is farthest from their line, or -1 if all are within the tolerance. */
    private int farthestBetween(int from, int to) {
        int farthest = -1;
        double most = TOLERANCE * TOLERANCE;
        for (int i = from + 1; i < to; i++) {
            double squared = squaredToSide(from, to, xs[i], ys[i]);
            if (squared > most) {
                most = squared;
                farthest = i;
            }
        }
        return farthest;
    }

    /** Zero inside. */
    double distance(double x, double y) {
        boolean inside = false;
        double nearest = Double.POSITIVE_INFINITY;
        for (int from = xs.length - 1, to = 0; to < xs.length; from = to++) {
            double squared = squaredToSide(from, to, x, y);
            nearest = squared < nearest ? squared : nearest;
            if ((ys[from] > y) != (ys[to] > y)
                    && x < xs[from] + (y - ys[from]) / (ys[to] - ys[from]) * (xs[to] - xs[from])) {
                inside = !inside;
            }
        }
        return inside ? 0 : Math.sqrt(nearest);
    }

    private double squaredToSide(int from, int to, double x, double y) {
        double sideX = xs[to] - xs[from];
        double sideY = ys[to] - ys[from];
        double awayX = x - xs[from];
        double awayY = y - ys[from];
        double along = awayX * sideX + awayY * sideY;
        double length = sideX * sideX + sideY * sideY;
        double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
        awayX -= share * sideX;
        awayY -= share * sideY;
        return awayX * awayX + awayY * awayY;
    }
}
