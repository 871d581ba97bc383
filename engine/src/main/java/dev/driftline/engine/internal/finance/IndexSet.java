package dev.driftline.engine.internal.finance;

/** A set of small numbers that is listed and cleared in a time that depends only on how many it holds. */
final class IndexSet {
    private final boolean[] held;
    private final int[] items;
    private int size;

    IndexSet(int capacity) {
        held = new boolean[capacity];
        items = new int[capacity];
    }

    /** Returns whether the number is new to the set. */
    boolean add(int index) {
        if (held[index]) {
            return false;
        }
        held[index] = true;
        items[size++] = index;
        return true;
    }

    int size() {
        return size;
    }

    /** In the order of adding. */
    int get(int i) {
        return items[i];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            held[items[i]] = false;
        }
        size = 0;
    }
}
