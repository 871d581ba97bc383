package dev.driftline.engine.internal.portfolio.shaking;

import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;

/**
 * The median level of shaking at some places, with its deviations τ between events and φ within one. Levels are those of
 * {@code LevelAxis}. It is immutable, and threads may share it.
 */
public interface Medians {

    /** How many rows {@link #prepare} fills. */
    int rows();

    /** Whether an event of the batch could harm a building at any of the places. */
    boolean harms(Occurrences events, int event);

    /** Works out what the places share, for the events of a block. */
    void prepare(Occurrences events, Block block, float[][] rows);

    /** Fills the first three rows of {@code out} with one place's median, τ and φ. */
    void at(Kernels kernels, Block block, float[][] rows, int place, int measure, float[][] out);
}
