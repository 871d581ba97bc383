package dev.driftline.engine.internal.portfolio.field;

import java.util.function.IntToDoubleFunction;

/** The weights with which a position reads consecutive nodes of a lattice, along one axis. */
final class Spline {

    /** Subdivision for a quartic B-spline: how an even node, and then an odd one, reads three nodes of the coarser lattice. */
    private static final double[][] SUBDIVISION = {{5 / 16.0, 10 / 16.0, 1 / 16.0}, {1 / 16.0, 10 / 16.0, 5 / 16.0}};

    private final int first;
    private final double[] weights;

    private Spline(int first, double[] weights) {
        this.first = first;
        this.weights = weights;
    }

    /** A quadratic B-spline over the three nearest nodes of the finest lattice. Node i lies at i + ½. */
    static Spline at(double position) {
        int node = (int) Math.floor(position);
        double t = position - node - 0.5;
        return new Spline(node - 1, new double[] {(0.5 - t) * (0.5 - t) / 2, 0.75 - t * t, (0.5 + t) * (0.5 + t) / 2});
    }

    /** How a node reads the next coarser lattice. */
    static Spline ofNode(int node) {
        return new Spline((node >> 1) - 1, SUBDIVISION[node & 1]);
    }

    int first() {
        return first;
    }

    double weight(int tap) {
        return weights[tap];
    }

    /** How the position reads the next coarser lattice, through this one. */
    Spline coarser() {
        int start = (first >> 1) - 1;
        double[] through = new double[((first + weights.length - 1) >> 1) + 2 - start];
        for (int i = 0; i < weights.length; i++) {
            for (int tap = 0; tap < 3; tap++) {
                through[((first + i) >> 1) - 1 + tap - start] += weights[i] * SUBDIVISION[(first + i) & 1][tap];
            }
        }
        return new Spline(start, through);
    }

    /** The variance at the position, if the nodes are independent and have these deviations. */
    double squares(IntToDoubleFunction deviation) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double part = weights[i] * deviation.applyAsDouble(first + i);
            sum += part * part;
        }
        return sum;
    }
}
