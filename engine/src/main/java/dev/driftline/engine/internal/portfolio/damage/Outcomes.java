package dev.driftline.engine.internal.portfolio.damage;

import dev.driftline.engine.internal.portfolio.kernel.Kernels;

/**
 * Draws what shaking does to one building, as a place in a table of loss ratios: a damage state, or a cell of a
 * vulnerability function's grid. A higher score is a worse outcome. It is immutable, and threads may share it.
 */
interface Outcomes {

    /** Fills {@code places}, and may overwrite {@code spare}. */
    void draw(Kernels kernels, float[] levels, float[] scores, float[] dither, int[] spare, int[] places, int n);

    /** The level below which harm is negligible. */
    float harmless();

    /** About the memory that it takes. */
    long bytes();
}
