package dev.driftline.engine.internal.portfolio.field;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The nodes of the {@link Lattices} that some places read, and how each reads the lattice above it. Every node comes after
 * those that it reads. It is immutable once made.
 */
final class FieldNodes {

    private static final int[] NO_TAPS = new int[9];

    final int levels;
    final Stencils ofNodes = new Stencils();
    final Stencils ofPlaces = new Stencils();

    /** Each node's level, row and column in one number, which is the same for every portfolio. */
    final long[] names;

    FieldNodes(Lattices lattices, int levels, double[] xs, double[] ys) {
        this.levels = levels;
        Map<Long, Integer> places = new LinkedHashMap<>();
        for (int place = 0; place < xs.length; place++) {
            Spline across = Spline.at(xs[place]);
            Spline up = Spline.at(ys[place]);
            ofPlaces.add(taps(lattices, 0, across, up, places), across, up);
        }
        names = places.keySet().stream().mapToLong(Long::longValue).toArray();
        ofNodes.trim();
        ofPlaces.trim();
    }

    int level(int node) {
        return (int) (names[node] & 31);
    }

    int row(int node) {
        return (int) (names[node] >> 34);
    }

    private int[] taps(Lattices lattices, int level, Spline across, Spline up, Map<Long, Integer> places) {
        int[] taps = new int[9];
        for (int tap = 0; tap < taps.length; tap++) {
            int column = Math.floorMod(across.first() + tap % 3, lattices.columns(level));
            int row = up.first() + tap / 3;
            long name = ((long) row << 34) | ((long) column << 5) | level;
            Integer known = places.get(name);
            if (known == null) {
                Spline ofColumn = Spline.ofNode(column);
                Spline ofRow = Spline.ofNode(row);
                ofNodes.add(
                        level == levels - 1 ? NO_TAPS : taps(lattices, level + 1, ofColumn, ofRow, places),
                        ofColumn,
                        ofRow);
                known = places.size();
                places.put(name, known);
            }
            taps[tap] = known;
        }
        return taps;
    }
}
