package dev.driftline.gateway.earthquake.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Sha256;
import dev.driftline.contracts.event.Ticket;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Keeps a random sample of the lines that it is given: those whose portfolio and id have the least hashes. So a sample is
 * the same each time, a larger one starts with a smaller one, and any first part of it is random too.
 */
final class RandomLines implements Consumer<StoredLine> {
    private record Drawn(long hash, StoredLine line) {}

    private static final Comparator<Drawn> ORDER = Comparator.comparingLong(Drawn::hash);

    private final MessageDigest digest = Sha256.begin();
    private final PriorityQueue<Drawn> greatestFirst = new PriorityQueue<>(ORDER.reversed());
    private final int size;

    RandomLines(int size) {
        this.size = size;
    }

    @Override
    public void accept(StoredLine line) {
        long hash = ByteBuffer.wrap(digest.digest(
                        Ticket.key(line.place().portfolio(), line.place().buildingId())
                                .getBytes(UTF_8)))
                .getLong();
        if (greatestFirst.size() < size || hash < greatestFirst.element().hash()) {
            greatestFirst.add(new Drawn(hash, line));
        }
        if (greatestFirst.size() > size) {
            greatestFirst.remove();
        }
    }

    /** The sample from after one of its lines; all of it, for any other place. */
    List<StoredLine> after(Place place) {
        List<StoredLine> lines =
                greatestFirst.stream().sorted(ORDER).map(Drawn::line).toList();
        return lines.subList(lines.stream().map(StoredLine::place).toList().indexOf(place) + 1, lines.size());
    }
}
