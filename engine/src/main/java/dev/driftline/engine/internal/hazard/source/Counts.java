package dev.driftline.engine.internal.hazard.source;

import java.util.Objects;
import java.util.function.IntToLongFunction;

/** The sizes of groups that are numbered through, to find the group of a number. */
final class Counts {
    private final long[] starts;

    Counts(int groups, IntToLongFunction size) {
        starts = new long[groups + 1];
        for (int i = 0; i < groups; i++) {
            starts[i + 1] = starts[i] + size.applyAsLong(i);
        }
    }

    long total() {
        return starts[starts.length - 1];
    }

    long start(int group) {
        return starts[group];
    }

    long size(int group) {
        return starts[group + 1] - starts[group];
    }

    int groupOf(long index) {
        Objects.checkIndex(index, total());
        int low = 0;
        int high = starts.length - 2;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (starts[middle + 1] > index) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
