package dev.driftline.engine.internal.portfolio.kernel;

import dev.driftline.engine.internal.fragility.model.Normal;
import dev.driftline.engine.internal.fragility.model.NormalTable;

/** Maps a standard normal residual onto the truncated normal distribution, quantile for quantile, by a table. */
public final class Truncation {

    public static final int CELLS_PER_UNIT = 512;

    /** The cell of a residual of 0. */
    public static final int MIDDLE = 6 * CELLS_PER_UNIT;

    /** Keeps a deviation of 0 from being divided by. */
    public static final float LEAST_VARIANCE = 1e-20f;

    private Truncation() {}

    /** The table for a cut at this many standard deviations on both sides. */
    public static float[] table(double cut) {
        double beyond = NormalTable.cdf(-cut);
        float[] table = new float[2 * MIDDLE + 1];
        for (int cell = 1; cell <= MIDDLE; cell++) {
            double above = NormalTable.cdf(-(double) cell / CELLS_PER_UNIT);
            table[MIDDLE + cell] = (float) Normal.exceededWith(beyond + above * (1 - 2 * beyond));
            table[MIDDLE - cell] = -table[MIDDLE + cell];
        }
        return table;
    }
}
