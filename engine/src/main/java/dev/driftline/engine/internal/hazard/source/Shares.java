package dev.driftline.engine.internal.hazard.source;

import java.util.function.IntToDoubleFunction;

/** Weights laid end to end, to draw one of them in proportion and to go on drawing within it. */
final class Shares {
    private final double[] ends;

    Shares(int size, IntToDoubleFunction weight) {
        ends = new double[size];
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += weight.applyAsDouble(i);
            ends[i] = sum;
        }
    }

    double total() {
        return ends.length == 0 ? 0 : ends[ends.length - 1];
    }

    /** The item at a share of the total, from 0 to 1. It is never one of no weight. */
    int at(double share) {
        double target = Math.min(share * total(), Math.nextDown(total()));
        int low = 0;
        int high = ends.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** How far into its item a share of the total lies, from 0 to 1. */
    double rest(double share, int item) {
        double start = item == 0 ? 0 : ends[item - 1];
        return Math.max(0, Math.min(1, (share * total() - start) / (ends[item] - start)));
    }

    /** The one of some equal items that is at a share. */
    static long ofEqual(double share, long items) {
        return Math.min(items - 1, (long) (share * items));
    }
}
