package dev.driftline.engine.internal.earthquake;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.reassessment.Packed;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of numbers for each building, where most numbers are absent. A packed row is a bit mask of the slots that are
 * filled, followed by their numbers. A row with none takes no room.
 *
 * @param starts for each building, where its row starts, or -1; empty if no building has a row
 */
public record SparseRows(Packed starts, Packed numbers) {
    private static final double[] EMPTY = {};

    /** Packs a row of at most 53 slots, in which NaN is absent. */
    public static double[] pack(double... slots) {
        double[] row = new double[1 + slots.length];
        long mask = 0;
        int length = 1;
        for (int slot = 0; slot < slots.length; slot++) {
            if (!Double.isNaN(slots[slot])) {
                mask |= 1L << slot;
                row[length++] = slots[slot];
            }
        }
        row[0] = (double) mask;
        return mask == 0 ? EMPTY : Arrays.copyOf(row, length);
    }

    /** A number of a packed row; null if it is absent. */
    public static @Nullable Double get(double[] row, int slot) {
        long mask = row.length == 0 ? 0 : (long) row[0];
        return (mask & (1L << slot)) == 0 ? null : Double.valueOf(row[1 + Long.bitCount(mask & ((1L << slot) - 1))]);
    }

    /** Joins packed rows. Null stands for an empty one. */
    public static SparseRows of(double[] @Nullable [] rows) {
        double[] starts = new double[rows.length];
        DoubleStream.Builder numbers = DoubleStream.builder();
        int length = 0;
        for (int i = 0; i < rows.length; i++) {
            double[] row = requireNonNullElse(rows[i], EMPTY);
            starts[i] = row.length == 0 ? -1 : length;
            for (double number : row) {
                numbers.add(number);
            }
            length += row.length;
        }
        return new SparseRows(
                Packed.of(length == 0 ? EMPTY : starts),
                Packed.of(numbers.build().toArray()));
    }

    /** One building's packed row. */
    public double[] row(int building) {
        int start = starts.size() == 0 ? -1 : (int) starts.get(building);
        return start < 0 ? EMPTY : numbers.slice(start, 1 + Long.bitCount((long) numbers.get(start)));
    }
}
