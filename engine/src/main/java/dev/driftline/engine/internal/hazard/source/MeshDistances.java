package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distances from one site to every window of a mesh. Only the columns within reach are measured, and each row keeps
 * the minima of its stretches of 1, 2, 4… values, so a window costs two look-ups a row. For one thread.
 */
final class MeshDistances {
    private final int firstColumn;
    private final int lastColumn;
    private final RowMinima toNodes;
    private final @Nullable RowMinima toCells;

    private MeshDistances(FaultMesh mesh, Visit visit, int firstColumn, int lastColumn) {
        this.firstColumn = firstColumn;
        this.lastColumn = lastColumn;
        int width = lastColumn - firstColumn + 1;
        float[] distances = new float[(mesh.rows() + 1) * width];
        for (int row = 0; row <= mesh.rows(); row++) {
            for (int i = 0; i < width; i++) {
                distances[row * width + i] = (float) mesh.distance(mesh.node(row, firstColumn + i), visit.site());
            }
        }
        toNodes = new RowMinima(distances, width);
        toCells = visit.wantsRjb() ? new RowMinima(toCells(mesh, visit.site(), firstColumn, width), width - 1) : null;
    }

    /** Null if no node is within reach. */
    static @Nullable MeshDistances of(FaultMesh mesh, Visit visit) {
        int first = 0;
        while (first <= mesh.columns() && !near(mesh, first, visit)) {
            first++;
        }
        if (first > mesh.columns()) {
            return null;
        }
        int last = mesh.columns();
        while (!near(mesh, last, visit)) {
            last--;
        }
        return new MeshDistances(mesh, visit, Math.max(0, first - 1), Math.min(mesh.columns(), last + 1));
    }

    /** Rjb can be least in a column that is too deep for Rrup, so nearness is judged along the ground. */
    private static boolean near(FaultMesh mesh, int column, Visit visit) {
        for (int row = 0; row <= mesh.rows(); row++) {
            if (new Cap(mesh.place(mesh.node(row, column)), 0).reaches(visit.site(), visit.maxDistance())) {
                return true;
            }
        }
        return false;
    }

    private static float[] toCells(FaultMesh mesh, UnitVector site, int firstColumn, int width) {
        LocalPlane map = LocalPlane.at(site);
        double[] xs = new double[(mesh.rows() + 1) * width];
        double[] ys = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            UnitVector place = mesh.place(mesh.node(i / width, firstColumn + i % width));
            xs[i] = map.x(place);
            ys[i] = map.y(place);
        }
        int[] corners = {0, 1, width + 1, width};
        double[] cellXs = new double[corners.length];
        double[] cellYs = new double[corners.length];
        Polygon cell = new Polygon(cellXs, cellYs);
        float[] distances = new float[mesh.rows() * (width - 1)];
        for (int i = 0; i < distances.length; i++) {
            int topLeft = i + i / (width - 1);
            for (int corner = 0; corner < corners.length; corner++) {
                cellXs[corner] = xs[topLeft + corners[corner]];
                cellYs[corner] = ys[topLeft + corners[corner]];
            }
            distances[i] = (float) cell.distance(0, 0);
        }
        return distances;
    }

    /** No window that starts in this column or after it is within reach. */
    int endColumn() {
        return lastColumn;
    }

    /** Infinite for a window that is out of reach. */
    double rrup(Window window) {
        int from = Math.max(window.column, firstColumn);
        int to = Math.min(window.column + window.columns, lastColumn);
        return to <= from
                ? Double.POSITIVE_INFINITY
                : toNodes.least(window.row, window.rows + 1, from - firstColumn, to - from + 1);
    }

    /** For a window within reach. NaN unless the visit wants it. */
    double rjb(Window window) {
        int from = Math.max(window.column, firstColumn);
        int to = Math.min(window.column + window.columns, lastColumn);
        return toCells == null ? Double.NaN : toCells.least(window.row, window.rows, from - firstColumn, to - from);
    }

    /** A sparse table for each row of a grid. Longer stretches are added when they are first needed. */
    private static final class RowMinima {
        private final List<float[]> byPowerOfTwo = new ArrayList<>();
        private final int width;

        RowMinima(float[] values, int width) {
            this.width = width;
            byPowerOfTwo.add(values);
        }

        float least(int row, int rows, int column, int columns) {
            int power = 31 - Integer.numberOfLeadingZeros(columns);
            while (byPowerOfTwo.size() <= power) {
                addPower();
            }
            float[] minima = byPowerOfTwo.get(power);
            int second = columns - (1 << power);
            float least = Float.POSITIVE_INFINITY;
            for (int i = 0, at = row * width + column; i < rows; i++, at += width) {
                float either = minima[at] < minima[at + second] ? minima[at] : minima[at + second];
                least = either < least ? either : least;
            }
            return least;
        }

        private void addPower() {
            int half = 1 << (byPowerOfTwo.size() - 1);
            float[] shorter = byPowerOfTwo.get(byPowerOfTwo.size() - 1);
            float[] longer = new float[shorter.length - half];
            for (int i = 0; i < longer.length; i++) {
                longer[i] = Math.min(shorter[i], shorter[i + half]);
            }
            byPowerOfTwo.add(longer);
        }
    }
}
