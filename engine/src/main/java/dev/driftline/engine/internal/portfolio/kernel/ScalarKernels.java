package dev.driftline.engine.internal.portfolio.kernel;

/** The kernels in plain Java, one lane at a time. They serve where vectors cannot, and are the test of the vector kernels. */
public class ScalarKernels implements Kernels {

    @Override
    public void normals(long key, int[] events, float keep, float weight, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = out[i] * keep + Draws.normal(Draws.bits(key, events[i])) * weight;
        }
    }

    @Override
    public void scores(long key, int[] events, float[] shared, float weight, float[] scores, float[] dither, int n) {
        for (int i = 0; i < n; i++) {
            int bits = Draws.bits(key, events[i]);
            scores[i] = shared[i] + Draws.normal(bits) * weight;
            dither[i] = Draws.dither(bits);
        }
    }

    @Override
    public void mix(float keep, float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = (out[i] * keep + a[i] * wa) + (b[i] * wb + c[i] * wc);
        }
    }

    @Override
    public void shake(float[] median, float[] tau, float[] phi, float[] eta, float[] epsilon, float[] levels, int n) {
        for (int i = 0; i < n; i++) {
            levels[i] = median[i] + (tau[i] * eta[i] + phi[i] * epsilon[i]);
        }
    }

    @Override
    public void shakeTruncated(
            float[] median,
            float[] tau,
            float[] phi,
            float[] eta,
            float[] epsilon,
            float[] table,
            int[] spare,
            float[] levels,
            int n) {
        for (int i = 0; i < n; i++) {
            float sigma = (float) Math.sqrt(tau[i] * tau[i] + phi[i] * phi[i] + Truncation.LEAST_VARIANCE);
            float residual = (tau[i] * eta[i] + phi[i] * epsilon[i]) / sigma;
            int cell = nearest(residual * Truncation.CELLS_PER_UNIT + Truncation.MIDDLE, 2 * Truncation.MIDDLE);
            levels[i] = median[i] + sigma * table[cell];
        }
    }

    @Override
    public void reach(float[] scores, float[] levels, float intercept, float slope, int state, int[] states, int n) {
        for (int i = 0; i < n; i++) {
            states[i] = scores[i] + levels[i] * slope > intercept ? state : states[i];
        }
    }

    @Override
    public void reachInTable(float[] scores, float[] table, int[] cells, int state, int[] states, int n) {
        for (int i = 0; i < n; i++) {
            states[i] = scores[i] > table[cells[i]] ? state : states[i];
        }
    }

    @Override
    public void locate(float[] levels, float[] dither, float[] scores, Grid grid, int[] cells, int n) {
        for (int i = 0; i < n; i++) {
            float above = levels[i] - grid.start();
            int row = above < 0 ? 0 : 1 + nearest(above * grid.rowsPerUnit() + dither[i], grid.rows() - 2);
            cells[i] = row * grid.columns()
                    + nearest(scores[i] * grid.columnsPerUnit() + grid.middle(), grid.columns() - 1);
        }
    }

    @Override
    public void addFromTable(float[] table, int[] cells, float amount, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += table[cells[i]] * amount;
        }
    }

    @Override
    public void copyFrom(float[] scores, float least, float[] from, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = scores[i] >= least ? from[i] : out[i];
        }
    }

    @Override
    public void layer(float[] losses, float deductible, float limit, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(limit, Math.max(0, losses[i] - deductible));
        }
    }

    @Override
    public void accumulate(float[] losses, float[] totals, float[] sums, int at, int n) {
        for (int i = 0; i < n; i++) {
            totals[i] += losses[i];
            sums[at + i % WIDTH] += losses[i];
        }
    }

    /** The nearest whole number from 0 to {@code most}. */
    private static int nearest(float value, int most) {
        int bits = Float.floatToRawIntBits(value + Grid.ROUNDER);
        return Math.min(Math.max(bits, Grid.ROUNDER_BITS) - Grid.ROUNDER_BITS, most);
    }
}
