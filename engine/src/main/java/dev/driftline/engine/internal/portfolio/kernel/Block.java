package dev.driftline.engine.internal.portfolio.kernel;

/** The events that are sampled together, one to a lane. It is filled again and again, and belongs to one thread. */
public final class Block {

    /** For each lane, the place of its event in the batch. */
    public final int[] places = new int[Kernels.LANES];

    /** For each lane, its event's {@link Draws#ofEvent key}. */
    public final int[] keys = new int[Kernels.LANES];

    private int count;

    public void clear() {
        count = 0;
    }

    public void add(int place, int number) {
        places[count] = place;
        keys[count++] = Draws.ofEvent(number);
    }

    /** The number of events. */
    public int count() {
        return count;
    }

    /** The lanes that kernels work on. Those past the events are given no loss. */
    public int lanes() {
        return (count + Kernels.WIDTH - 1) / Kernels.WIDTH * Kernels.WIDTH;
    }
}
