package dev.driftline.engine.internal.hazard.classical;

import java.util.Arrays;

/**
 * Merges items that have the same key into one, with their summed rate and the rate-weighted means of two figures. An
 * item that is alone keeps its figures, and merging is exact to first order. Items stay in order of arrival.
 */
final class Centroids {
    private static final int STRIDE = 3;

    private int[] slots = new int[1024];
    private long[] keys = new long[slots.length / 2];
    private double[] sums = new double[STRIDE * keys.length];
    private int size;

    /** Answers the item's index, which is the earlier {@link #size} if its key is new. */
    int add(long key, double rate, double first, double second) {
        int slot = slotOf(key);
        int index = slots[slot] - 1;
        if (index < 0) {
            if (size == keys.length) {
                grow();
                slot = slotOf(key);
            }
            index = size++;
            keys[index] = key;
            slots[slot] = size;
        }
        sums[STRIDE * index] += rate;
        sums[STRIDE * index + 1] += rate * first;
        sums[STRIDE * index + 2] += rate * second;
        return index;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        slots = new int[4 * slots.length];
        keys = Arrays.copyOf(keys, slots.length / 2);
        sums = Arrays.copyOf(sums, STRIDE * keys.length);
        for (int index = 0; index < size; index++) {
            slots[slotOf(keys[index])] = index + 1;
        }
    }

    int size() {
        return size;
    }

    double rate(int index) {
        return sums[STRIDE * index];
    }

    double first(int index) {
        return sums[STRIDE * index + 1] / rate(index);
    }

    double second(int index) {
        return sums[STRIDE * index + 2] / rate(index);
    }
}
