package dev.driftline.engine.internal.portfolio.damage;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.fragility.model.UploadedCurves;
import dev.driftline.engine.internal.loss.vulnerability.RatioSlices;
import dev.driftline.engine.internal.portfolio.kernel.Grid;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.stream.IntStream;

/**
 * A vulnerability function's loss ratio by level and score. Each cell holds the mean ratio over its slice of scores, and a
 * level between two rows takes each of them with its share. So one look-up keeps the function's mean.
 */
final class RatioGrid implements Outcomes {

    private static final int COLUMNS_PER_UNIT = 16;
    private static final int COLUMNS = 8 * COLUMNS_PER_UNIT;
    private static final double[] EDGES = IntStream.range(1, COLUMNS)
            .mapToDouble(column -> (column - COLUMNS / 2.0) / COLUMNS_PER_UNIT)
            .toArray();

    /** Classes of buildings share their functions, and so do analyses. */
    private static final Cache<FragilitySet.Vulnerability, RatioGrid> GRIDS =
            Caches.weighing(64_000_000, (function, grid) -> grid.bytes());

    final float[] ratios;
    private final Grid grid;

    private RatioGrid(FragilitySet.Vulnerability function) {
        LevelAxis axis = new LevelAxis(
                function.im(), UploadedCurves.of(function), function.levels().last());
        grid = axis.grid(COLUMNS_PER_UNIT, COLUMNS);
        ratios = new float[grid.rows() * COLUMNS];
        RatioSlices slices = new RatioSlices(function, EDGES);
        for (int row = 1; row < grid.rows(); row++) {
            double[] means = slices.at(axis.motionOfRow(row));
            for (int column = 0; column < COLUMNS; column++) {
                // Arithmetic on subnormal floats is slow.
                ratios[row * COLUMNS + column] = means[column] < 1e-12 ? 0 : (float) means[column];
            }
        }
    }

    static RatioGrid of(FragilitySet.Vulnerability function) {
        return GRIDS.get(function, RatioGrid::new);
    }

    @Override
    public void draw(
            Kernels kernels, float[] levels, float[] scores, float[] dither, int[] spare, int[] places, int n) {
        kernels.locate(levels, dither, scores, grid, places, n);
    }

    @Override
    public float harmless() {
        return grid.start();
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * ratios.length;
    }
}
