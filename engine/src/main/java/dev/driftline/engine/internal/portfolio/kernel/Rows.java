package dev.driftline.engine.internal.portfolio.kernel;

import java.util.Arrays;

/** Rows of {@link Kernels#LANES} floats that are used again and again, by one thread. */
public final class Rows {

    private float[][] rows = new float[0][];

    /** At least this many rows, holding whatever they held. */
    public float[][] atLeast(int count) {
        int had = rows.length;
        if (had < count) {
            rows = Arrays.copyOf(rows, count);
            for (int row = had; row < count; row++) {
                rows[row] = new float[Kernels.LANES];
            }
        }
        return rows;
    }
}
