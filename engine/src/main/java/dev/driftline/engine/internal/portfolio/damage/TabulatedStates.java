package dev.driftline.engine.internal.portfolio.damage;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.fragility.model.FragilityModel;
import dev.driftline.engine.internal.fragility.model.Normal;
import dev.driftline.engine.internal.portfolio.kernel.Grid;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;

/** Damage states by any fragility model, through a table of the score at which each limit state is reached. */
final class TabulatedStates implements Outcomes {

    /** Beyond every score that is drawn. */
    private static final float NEVER = 100;

    private final Grid grid;

    /** By limit state and row. */
    private final float[][] thresholds;

    TabulatedStates(Measure im, FragilityModel model) {
        LevelAxis axis = new LevelAxis(im, model, 0);
        grid = axis.grid(0, 1);
        thresholds = new float[model.exceedance(1).length][grid.rows()];
        for (int row = 0; row < grid.rows(); row++) {
            double[] chances = row == 0 ? new double[thresholds.length] : model.exceedance(axis.motionOfRow(row));
            for (int state = 0; state < thresholds.length; state++) {
                thresholds[state][row] = (float) Math.max(-NEVER, Math.min(NEVER, Normal.exceededWith(chances[state])));
            }
        }
    }

    @Override
    public void draw(
            Kernels kernels, float[] levels, float[] scores, float[] dither, int[] spare, int[] places, int n) {
        kernels.locate(levels, dither, scores, grid, spare, n);
        Arrays.fill(places, 0, n, 0);
        for (int i = 0; i < thresholds.length; i++) {
            kernels.reachInTable(scores, thresholds[i], spare, i + 1, places, n);
        }
    }

    @Override
    public float harmless() {
        return grid.start();
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * thresholds.length * grid.rows();
    }
}
