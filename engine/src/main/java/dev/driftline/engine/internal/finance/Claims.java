package dev.driftline.engine.internal.finance;

import java.util.Arrays;

/**
 * The covers that have a loss in one sample, by column. The columns grow to the largest sample so far, and are then used again.
 * The last three are filled only under a minimum or maximum deductible.
 */
final class Claims {
    private static final int FIRST_CAPACITY = 256;

    int size;
    int[] covers = new int[FIRST_CAPACITY];

    /** Each claim's building. */
    int[] owners = new int[FIRST_CAPACITY];

    /** Where each claim stands in its cover's list of conditions, and later of risks. */
    int[] cursors = new int[FIRST_CAPACITY];

    /** The step that each claim is in just now, or -1. Among treaties, where its risks of this stage end. */
    int[] steps = new int[FIRST_CAPACITY];

    double[] loss = new double[FIRST_CAPACITY];
    double[] deducted = new double[FIRST_CAPACITY];
    double[] cutOff = new double[FIRST_CAPACITY];
    double[] refundable = new double[FIRST_CAPACITY];

    void makeRoom(int more) {
        if (size + more > covers.length) {
            int capacity = Math.max(size + more, covers.length + covers.length / 2);
            covers = Arrays.copyOf(covers, capacity);
            owners = Arrays.copyOf(owners, capacity);
            cursors = new int[capacity];
            steps = new int[capacity];
            loss = Arrays.copyOf(loss, capacity);
            deducted = Arrays.copyOf(deducted, capacity);
            cutOff = Arrays.copyOf(cutOff, capacity);
            refundable = Arrays.copyOf(refundable, capacity);
        }
    }

    /** Keeps only the claims that pay something. It leaves the last three columns behind. */
    void dropEmpty() {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            double own = loss[k];
            covers[kept] = covers[k];
            owners[kept] = owners[k];
            loss[kept] = own;
            kept += own > 0 ? 1 : 0;
        }
        size = kept;
    }
}
