package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A fault as a grid of cells, whose rows go down the dip. Its nodes are numbered row by row. */
final class FaultMesh {
    private final int rows;
    private final int columns;
    private final double[] xs;
    private final double[] ys;
    private final double[] zs;
    private final double[] depths;

    /** No two neighbours in a row are farther apart, in km. */
    private final double longestStep;

    /** From lines of nodes down the dip, which are asked for one at a time, from 0 to {@code columns}. */
    FaultMesh(int rows, int columns, IntFunction<List<Node>> lineAt) {
        this.rows = rows;
        this.columns = columns;
        xs = new double[(rows + 1) * (columns + 1)];
        ys = new double[xs.length];
        zs = new double[xs.length];
        depths = new double[xs.length];
        double longest = 0;
        for (int column = 0; column <= columns; column++) {
            List<Node> line = lineAt.apply(column);
            for (int row = 0; row <= rows; row++) {
                Node node = line.get(row);
                int at = node(row, column);
                double radius = LocalPlane.RADIUS - node.depth();
                xs[at] = radius * node.place().x();
                ys[at] = radius * node.place().y();
                zs[at] = radius * node.place().z();
                depths[at] = node.depth();
                longest = column == 0 ? longest : Math.max(longest, between(at - 1, at));
            }
        }
        longestStep = longest;
    }

    /** Of cells. */
    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    int nodes() {
        return xs.length;
    }

    int node(int row, int column) {
        return row * (columns + 1) + column;
    }

    UnitVector place(int node) {
        double inverse = 1 / (LocalPlane.RADIUS - depths[node]);
        return new UnitVector(xs[node] * inverse, ys[node] * inverse, zs[node] * inverse);
    }

    double depthOfNode(int node) {
        return depths[node];
    }

    /** The straight distance between two nodes. */
    double between(int one, int other) {
        return Math.sqrt(squared(one, xs[other], ys[other], zs[other]));
    }

    /** The straight distance from a node to a site. */
    double distance(int node, UnitVector site) {
        double radius = LocalPlane.RADIUS;
        return Math.sqrt(squared(node, radius * site.x(), radius * site.y(), radius * site.z()));
    }

    private double squared(int node, double x, double y, double z) {
        return (xs[node] - x) * (xs[node] - x) + (ys[node] - y) * (ys[node] - y) + (zs[node] - z) * (zs[node] - z);
    }

    Cap bounds() {
        return Cap.around(IntStream.range(0, nodes()).mapToObj(this::place).toList());
    }

    /** The depth of a window's middle. */
    double depth(Window window) {
        return middle(depths, window);
    }

    /** The place over a window's middle. */
    UnitVector epicentre(Window window) {
        return new UnitVector(middle(xs, window), middle(ys, window), middle(zs, window)).normalized();
    }

    private double middle(double[] values, Window window) {
        int first = node(window.row + window.rows / 2, window.column + window.columns / 2);
        int right = window.columns % 2;
        int below = first + window.rows % 2 * (columns + 1);
        return ((values[first] + values[first + right]) + (values[below] + values[below + right])) / 4;
    }

    /** The surface of a window, which must not change afterwards. */
    Rupture.Surface surface(Window window) {
        LocalPlane map = LocalPlane.at(epicentre(window));
        int right = window.column + window.columns;
        int bottom = window.row + window.rows;
        List<UnitVector> outline = new ArrayList<>();
        for (int column = window.column; column < right; column++) {
            outline.add(place(node(window.row, column)));
        }
        for (int row = window.row; row < bottom; row++) {
            outline.add(place(node(row, right)));
        }
        for (int column = right; column > window.column; column--) {
            outline.add(place(node(bottom, column)));
        }
        for (int row = bottom; row > window.row; row--) {
            outline.add(place(node(row, window.column)));
        }
        return new Part(this, window, map, Polygon.simplified(outline, map));
    }

    record Part(FaultMesh mesh, Window window, LocalPlane map, Polygon outline) implements Rupture.Surface {
        @Override
        public double rrup(UnitVector site) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int row = window.row; row <= window.row + window.rows; row++) {
                int last = mesh.node(row, window.column + window.columns);
                for (int node = mesh.node(row, window.column); node <= last; ) {
                    double distance = mesh.distance(node, site);
                    nearest = Math.min(nearest, distance);
                    // The next nodes cannot be nearer than the best until they have made up the difference.
                    node += 1 + (int) Math.min(window.columns, (distance - nearest) / mesh.longestStep);
                }
            }
            return nearest;
        }

        @Override
        public double rjb(UnitVector site) {
            return outline.distance(map.x(site), map.y(site));
        }
    }
}
