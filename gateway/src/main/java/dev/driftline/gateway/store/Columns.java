package dev.driftline.gateway.store;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Turns rows into one array for each column, for {@code unnest}: a whole batch then takes one statement. */
public record Columns<T>(List<T> rows) {
    public @Nullable String[] texts(Function<T, @Nullable String> column) {
        return rows.stream().map(column).toArray(String[]::new);
    }

    public long[] longs(ToLongFunction<T> column) {
        return rows.stream().mapToLong(column).toArray();
    }

    public int[] ints(ToIntFunction<T> column) {
        return rows.stream().mapToInt(column).toArray();
    }

    public @Nullable Double[] doubles(Function<T, @Nullable Double> column) {
        return rows.stream().map(column).toArray(Double[]::new);
    }

    public byte[][] bytes(Function<T, byte @Nullable []> column) {
        return rows.stream().map(column).toArray(byte[][]::new);
    }
}
