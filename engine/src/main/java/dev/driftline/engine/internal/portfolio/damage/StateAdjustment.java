package dev.driftline.engine.internal.portfolio.damage;

import dev.driftline.engine.internal.portfolio.kernel.Block;

/**
 * Changes the damage states that are drawn for a chunk's buildings, by what is known of the earthquake beyond its shaking.
 * It can hold an inspected building at its observed state, or draw a building's state from probabilities that each sample
 * shifts. To keep results the same on every thread, it must depend only on the building and the sample.
 */
@FunctionalInterface
public interface StateAdjustment {

    /**
     * Changes one building's states. It is not called for a building that has only vulnerability functions.
     *
     * @param building its place in the chunk
     * @param firstSample lane i is sample {@code firstSample + block.places[i]}, for i below {@code block.count()}
     * @param states by lane, from 0 for no damage
     */
    void adjust(int building, int firstSample, Block block, int[] states);
}
