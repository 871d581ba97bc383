package dev.driftline.engine.internal.portfolio.events;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.source.Rupture;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import dev.driftline.engine.internal.hazard.source.RuptureNumbers;
import dev.driftline.engine.internal.hazard.source.RuptureSet;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.messages.DrawnEvents;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import dev.driftline.engine.internal.portfolio.messages.EventRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/**
 * The earthquakes of some years under a source model, in the order of time. Each source is a Poisson process with its own
 * stream of draws, and the streams are merged, so no list of all events is held. Every walk gives the same events.
 */
public final class EventSet {

    /** The most events in a batch. */
    public static final int BATCH = 1024;

    /** A batch ends once it holds this many bytes of JSON. */
    private static final int BATCH_BYTES = 300_000;

    private static final int MOST_EVENT_BYTES = 400_000;
    private static final int MOST_ID_CHARACTERS = 200;

    private final SourceModel model;
    private final RuptureForecast forecast;
    private final int years;
    private final long root;

    /** One source's next earthquake. */
    private static final class Arrival {
        final int order;
        final RuptureForecast.Source source;
        final SplittableRandom random;
        double time;
        double share;
        double choice;

        Arrival(int order, RuptureForecast.Source source, long key) {
            this.order = order;
            this.source = source;
            this.random = new SplittableRandom(key);
            advance();
        }

        void advance() {
            time -= StrictMath.log(1 - random.nextDouble()) / rateOf(source);
            share = random.nextDouble();
            choice = random.nextDouble();
        }
    }

    public EventSet(SourceModel model, int years, long seed) {
        this.model = model;
        this.forecast = RuptureForecast.of(model);
        this.years = years;
        this.root = Draws.Purpose.OCCURRENCES.key(seed);
    }

    /** The mean number of events in a year. */
    public double annualRate() {
        return forecast.sources().stream().mapToDouble(EventSet::rateOf).sum();
    }

    /** About the size of a batch as JSON. */
    public static int bytes(EventBatch batch) {
        DrawnEvents drawn = batch.drawn();
        return drawn == null
                ? 0
                : bytes(
                        drawn.ruptures().size(),
                        batch.count(),
                        drawn.rows().sources().stream().mapToInt(String::length).sum());
    }

    /**
     * Gives the events of the chosen years in batches. There is always at least one batch, though it may be empty.
     *
     * @param tail the {@link EventBatch#tail} of every batch
     * @return the number of events in all the years, chosen or not
     */
    public int forEachBatch(IntPredicate chosenYear, int tail, Consumer<EventBatch> batches) {
        PriorityQueue<Arrival> next = new PriorityQueue<>(
                Comparator.<Arrival>comparingDouble(each -> each.time).thenComparingInt(each -> each.order));
        for (RuptureForecast.Source source : forecast.sources()) {
            next.add(new Arrival(next.size(), source, Draws.key(root, next.size())));
        }
        Batch batch = new Batch(0, tail);
        int number = 0;
        for (Arrival earliest = next.remove(); earliest.time < years; earliest = next.remove()) {
            if (chosenYear.test((int) earliest.time + 1)) {
                if (batch.full()) {
                    batches.accept(batch.finish());
                    batch = new Batch(batch.first + batch.ids.size(), tail);
                }
                batch.add(number, earliest);
            }
            number++;
            earliest.advance();
            next.add(earliest);
        }
        batches.accept(batch.finish());
        return number;
    }

    private static double rateOf(RuptureForecast.Source source) {
        return source.weight() * source.ruptures().totalRate();
    }

    /** Base64 takes 11 bytes for a number, an event has 7 beside its rupture's, and a character may take 3. */
    private static int bytes(int ruptureNumbers, int events, int idCharacters) {
        return 11 * (ruptureNumbers + 7 * events) + 3 * (idCharacters + events);
    }

    /** A batch, as it is filled. */
    private final class Batch {
        final int first;
        final int tail;
        final List<String> ids = new ArrayList<>();
        final DoubleStream.Builder ruptures = DoubleStream.builder();
        final List<double[]> rows = new ArrayList<>();
        int size;

        Batch(int first, int tail) {
            this.first = first;
            this.tail = tail;
        }

        boolean full() {
            return ids.size() == BATCH || size >= BATCH_BYTES;
        }

        void add(int number, Arrival event) {
            RuptureSet set = event.source.ruptures();
            long index = set.pick(event.share);
            Rupture rupture = set.rupture(index);
            String id = requireNonNullElse(set.idOf(index), event.source.id());
            double[] numbers = RuptureNumbers.of(rupture);
            if (bytes(numbers.length, 1, 0) > MOST_EVENT_BYTES) {
                throw new Refusal(
                        "analysis-too-large", "A rupture of source " + Problems.quote(id) + " has too many surfaces.");
            }
            ids.add(id.substring(0, Math.min(id.length(), MOST_ID_CHARACTERS)));
            ruptures.add(numbers.length);
            Arrays.stream(numbers).forEach(ruptures);
            size += bytes(numbers.length + 1, 1, id.length());
            UnitVector at = rupture.epicentre();
            rows.add(new double[] {
                number,
                (int) event.time + 1,
                rupture.magnitude(),
                degrees(Math.asin(at.z())),
                degrees(Math.atan2(at.y(), at.x())),
                event.source.region().index(),
                event.choice
            });
        }

        EventBatch finish() {
            List<SourceModel.Region> regions = forecast.regions().stream()
                    .flatMap(used -> model.regions().stream()
                            .filter(given -> given.name().equals(used.name())))
                    .toList();
            EventRows listed = new EventRows(first, column(1), ids, column(2), column(3), column(4));
            return new EventBatch(
                    first,
                    ids.size(),
                    tail,
                    new DrawnEvents(
                            column(0),
                            listed,
                            regions,
                            column(5),
                            column(6),
                            Packed.of(ruptures.build().toArray()),
                            model.settings()));
        }

        private Packed column(int column) {
            return Packed.of(rows.stream().mapToDouble(row -> row[column]).toArray());
        }

        /** To about a metre. */
        private static double degrees(double radians) {
            return Math.rint(Math.toDegrees(radians) * 1e5) / 1e5;
        }
    }
}
