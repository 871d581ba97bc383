package dev.driftline.gateway.earthquake.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.result.Warning;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Some lines of one portfolio, in the list's order, as the bytes of one row. PostgreSQL spends far more on a row and its
 * index entry than on its bytes, so this stores a list many times faster than a row for each line does.
 *
 * <p>The blocks of different batches overlap in rank. But no block spans two bands of ranks, so a reader that starts at
 * some rank need not look at those of earlier bands. The bytes and the bands are stored forms: neither may change.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record LineBlock(Place first, Place last, byte[] bytes) {
    /** A block ends once it has this many, so that two fit in a page of 8 kB. */
    private static final int FULL_BYTES = 3_750;

    /** Each halving of the score is a band, down to this power of two. */
    private static final int LEAST_EXPONENT = -48;

    /** More than a line takes beside its texts and its lists of numbers. */
    private static final int FIXED_BYTES = 128;

    private static final int MOST_BYTES_PER_CHAR = 3;

    /** No rank of the same band is lower. */
    static double bandStart(double rank) {
        return rank >= 0 ? rank : -Math.scalb(2.0, Math.max(LEAST_EXPONENT, Math.getExponent(rank)));
    }

    /** Sorts a batch's lines, and cuts them into blocks. */
    static List<LineBlock> of(List<StoredLine> lines) {
        Map<String, List<StoredLine>> byPortfolio = new HashMap<>();
        lines.forEach(line -> byPortfolio
                .computeIfAbsent(line.place().portfolio(), first -> new ArrayList<>())
                .add(line));
        List<LineBlock> blocks = new ArrayList<>();
        ByteBuffer out = ByteBuffer.allocate(
                FULL_BYTES + lines.stream().mapToInt(LineBlock::mostBytes).max().orElse(0));
        for (List<StoredLine> own : byPortfolio.values()) {
            own.sort(StoredLine.ORDER);
            for (int next = 0; next < own.size(); ) {
                Place first = own.get(next).place();
                double band = bandStart(first.rank());
                do {
                    write(own.get(next++), out);
                } while (next < own.size()
                        && out.position() < FULL_BYTES
                        && bandStart(own.get(next).place().rank()) == band);
                blocks.add(new LineBlock(first, own.get(next - 1).place(), Arrays.copyOf(out.array(), out.position())));
                out.clear();
            }
        }
        return blocks;
    }

    /** Gives the lines of a block's bytes, in order. */
    static void read(String portfolio, byte[] bytes, Consumer<StoredLine> sink) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        while (in.hasRemaining()) {
            Place place = new Place(in.getDouble(), text(in), portfolio);
            double lat = in.getDouble();
            double lon = in.getDouble();
            sink.accept(
                    place.rank() >= Place.NOT_ASSESSED
                            ? new StoredLine(place, lat, lon, new Warning(text(in), text(in)), null)
                            : new StoredLine(place, lat, lon, null, figures(in)));
        }
    }

    private static StoredLine.Figures figures(ByteBuffer in) {
        String currency = text(in);
        return new StoredLine.Figures(
                new UUID(in.getLong(), in.getLong()),
                in.getFloat(),
                in.getFloat(),
                in.getInt(),
                numbers(in),
                currency.isEmpty() ? null : currency,
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                numbers(in));
    }

    private static void write(StoredLine line, ByteBuffer out) {
        out.putDouble(line.place().rank());
        put(line.place().buildingId(), out);
        out.putDouble(line.lat()).putDouble(line.lon());
        StoredLine.Figures figures = line.figures();
        if (figures == null) {
            put(requireNonNull(line.reason()).code(), out);
            put(line.reason().detail(), out);
            return;
        }
        put(requireNonNullElse(figures.currency(), ""), out);
        out.putLong(figures.model().getMostSignificantBits())
                .putLong(figures.model().getLeastSignificantBits());
        out.putFloat(figures.median()).putFloat(figures.sigma()).putInt(figures.caveats());
        put(figures.probabilities(), out);
        out.putDouble(figures.loss()).putDouble(figures.insured());
        out.putDouble(figures.deaths()).putDouble(figures.injuries());
        put(figures.unpriced(), out);
    }

    private static int mostBytes(StoredLine line) {
        StoredLine.Figures figures = line.figures();
        Warning reason = line.reason();
        int chars = line.place().buildingId().length()
                + (reason == null ? 0 : reason.code().length() + reason.detail().length())
                + (figures == null
                        ? 0
                        : requireNonNullElse(figures.currency(), "").length());
        int numbers = figures == null ? 0 : figures.probabilities().length + figures.unpriced().length;
        return FIXED_BYTES + MOST_BYTES_PER_CHAR * chars + Double.BYTES * numbers;
    }

    private static void put(String text, ByteBuffer out) {
        byte[] bytes = text.getBytes(UTF_8);
        out.putInt(bytes.length).put(bytes);
    }

    private static void put(double[] numbers, ByteBuffer out) {
        out.putInt(numbers.length);
        for (double number : numbers) {
            out.putDouble(number);
        }
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static double[] numbers(ByteBuffer in) {
        double[] numbers = new double[in.getInt()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = in.getDouble();
        }
        return numbers;
    }
}
