package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.reassessment.Packed;

/**
 * A run of one task's sums. Sums that two tasks both add to are whole multiples of a power of two, which is chosen so
 * that adding them rounds nothing. Their total is then the same in any order. A run of zeros is not sent.
 *
 * @param first the place in the owner's row at which the values start
 */
public record Series(Table table, int owner, Perspective perspective, int first, Packed values) {

    /** What a series' owner and its values stand for. */
    public enum Table {
        /** A cell's loss in each event. */
        CELL_BY_EVENT,
        /** Of a chunk, each building's loss over all events. */
        BUILDINGS,
        /** A layer's loss in each event. */
        LAYER_BY_EVENT,
        /** Each layer's sum of losses and sum of their squares, in turn. The owner is the first event of a batch. */
        LAYER_MOMENTS,
        /** Of a chunk, each building's loss in the worst years. Here {@code first} is the number of the tail. */
        TAIL
    }
}
