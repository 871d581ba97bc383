package dev.driftline.engine.internal.portfolio.field;

import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;

/** A growing list of sums, each of three by three nodes. */
final class Stencils {

    private static final int TAPS = 9;

    private int[] nodes = new int[TAPS * 64];
    private float[] weights = new float[6 * 64];
    private int size;

    /** Adds a sum of {@code taps}, which run row by row. */
    void add(int[] taps, Spline across, Spline up) {
        if (nodes.length < (size + 1) * TAPS) {
            resize(2 * size);
        }
        System.arraycopy(taps, 0, nodes, size * TAPS, TAPS);
        for (int tap = 0; tap < 3; tap++) {
            weights[6 * size + tap] = (float) across.weight(tap);
            weights[6 * size + 3 + tap] = (float) up.weight(tap);
        }
        size++;
    }

    /** Frees the room for further sums. */
    void trim() {
        resize(size);
    }

    /** out = scale × one of the sums, where node i is in row firstRow + i. */
    void apply(Kernels kernels, int sum, float[][] rows, int firstRow, float scale, float[] out, int n) {
        int w = 6 * sum;
        for (int line = 0; line < 3; line++) {
            int at = sum * TAPS + 3 * line;
            float up = scale * weights[w + 3 + line];
            kernels.mix(
                    line == 0 ? 0 : 1,
                    rows[firstRow + nodes[at]],
                    up * weights[w],
                    rows[firstRow + nodes[at + 1]],
                    up * weights[w + 1],
                    rows[firstRow + nodes[at + 2]],
                    up * weights[w + 2],
                    out,
                    n);
        }
    }

    private void resize(int sums) {
        nodes = Arrays.copyOf(nodes, sums * TAPS);
        weights = Arrays.copyOf(weights, sums * 6);
    }
}
