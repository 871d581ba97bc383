package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.kernel.Rows;
import dev.driftline.engine.internal.portfolio.kernel.Truncation;
import dev.driftline.engine.internal.portfolio.shaking.Occurrences;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Samples the shaking at one place of a tile after another, under the events of a block. It belongs to one thread. */
final class TileShaking {

    private final Kernels kernels;
    private final Block block;
    private final long betweenKey;
    private final float @Nullable [] truncation;

    private final Rows fieldRows = new Rows();
    private final Rows medianRows = new Rows();
    private final Rows etaRows = new Rows();
    private final Rows levelRows = new Rows();
    private final float[][] figures = new float[3][Kernels.LANES];
    private final float[] epsilon = new float[Kernels.LANES];
    private final int[] spare = new int[Kernels.LANES];

    /** For each measure, the place whose levels its row holds. */
    private int[] placeInRow = new int[0];

    TileShaking(Kernels kernels, Block block, long seed, @Nullable Double cut) {
        this.kernels = kernels;
        this.block = block;
        betweenKey = Draws.Purpose.BETWEEN_EVENT.key(seed);
        truncation = cut == null ? null : Truncation.table(cut);
    }

    /** Draws what all the tile's places share. */
    void start(Tile tile, Occurrences events) {
        int measures = tile.measures().size();
        for (int measure = 0; measure < measures; measure++) {
            tile.measures().get(measure).draw(kernels, betweenKey, block, 0, 1, etaRows.atLeast(measures)[measure]);
        }
        tile.field().draw(kernels, block, fieldRows.atLeast(tile.field().rows()));
        tile.medians().prepare(events, block, medianRows.atLeast(tile.medians().rows()));
        placeInRow = new int[measures];
        Arrays.fill(placeInRow, -1);
    }

    /** The row is good until the same measure is asked for at another place. */
    float[] levels(Tile tile, int place, int measure) {
        float[] levels = levelRows.atLeast(placeInRow.length)[measure];
        if (placeInRow[measure] != place) {
            placeInRow[measure] = place;
            tile.field().at(kernels, block, fieldRows.atLeast(0), place, measure, epsilon);
            tile.medians().at(kernels, block, medianRows.atLeast(0), place, measure, figures);
            float[] eta = etaRows.atLeast(0)[measure];
            if (truncation == null) {
                kernels.shake(figures[0], figures[1], figures[2], eta, epsilon, levels, block.lanes());
            } else {
                kernels.shakeTruncated(
                        figures[0], figures[1], figures[2], eta, epsilon, truncation, spare, levels, block.lanes());
            }
        }
        return levels;
    }
}
