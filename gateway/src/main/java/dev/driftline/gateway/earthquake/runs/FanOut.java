package dev.driftline.gateway.earthquake.runs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.engine.internal.earthquake.survey.Corrections;
import dev.driftline.gateway.earthquake.maps.TiledMap;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.codec.EventCodec;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends one run's buildings to the reassessments topic. It holds a few batches at a time, however many there are.
 *
 * <p>A batch carries each of its models through every topic, and they can outweigh its buildings. So where there are many
 * models, the buildings of several batches are gathered and then sent model by model. The first batches gather the fewest,
 * so that the most shaken buildings are not kept waiting.
 */
final class FanOut {
    private static final int BATCHES_PER_SEND = 4;
    private static final int MOST_WAITING = 8 * BatchBuilder.MOST_BUILDINGS;

    /** With so many buildings to a model, the models are a small part of a batch. */
    private static final int ENOUGH_PER_MODEL = 20;

    private final long run;
    private final Footprint footprint;
    private final Supplier<BatchBuilder> builders;
    private final Function<Set<String>, Map<String, BatchBuilder.SizedModel>> models;
    private final Consumer<List<ProducerRecord<byte[], byte[]>>> sender;

    private final Map<@Nullable String, List<Site>> waitingByModel = new LinkedHashMap<>();
    private final List<ProducerRecord<byte[], byte[]>> unsent = new ArrayList<>();
    private final Map<String, Long> sent = new HashMap<>();
    private final EventCodec codec = new EventCodec();
    private BatchBuilder builder;
    private int waiting;
    private int batches;

    FanOut(
            long run,
            Earthquake source,
            @Nullable TiledMap map,
            Corrections corrections,
            Function<Set<String>, Map<String, BatchBuilder.SizedModel>> models,
            Consumer<List<ProducerRecord<byte[], byte[]>>> sender) {
        this.run = run;
        this.footprint = map == null ? new SourceFootprint(source) : new MapFootprint(map);
        this.builders = () -> new BatchBuilder(source, map).correctedBy(corrections);
        this.models = models;
        this.sender = sender;
        builder = builders.get();
    }

    /** What was sent: the number of batches, and of each portfolio's buildings. */
    record Sent(int batches, Map<String, Long> buildings) {}

    Sent send(Sql snapshot) throws SQLException {
        SiteSearch.forEach(snapshot, footprint, site -> {
            waitingByModel
                    .computeIfAbsent(site.model(), first -> new ArrayList<>())
                    .add(site);
            if (++waiting % BatchBuilder.MOST_BUILDINGS == 0 && enoughAreWaiting()) {
                addWaitingSites();
            }
        });
        addWaitingSites();
        if (!builder.isEmpty()) {
            finishBatch();
        }
        flush();
        return new Sent(batches, sent);
    }

    private boolean enoughAreWaiting() {
        return waiting >= MOST_WAITING
                || waiting >= ENOUGH_PER_MODEL * waitingByModel.size()
                || waiting / BatchBuilder.MOST_BUILDINGS >= batches;
    }

    private void addWaitingSites() {
        List<Site> sites =
                waitingByModel.values().stream().flatMap(List::stream).toList();
        waitingByModel.clear();
        waiting = 0;
        // In parts, so that few large models are in memory at once.
        for (int from = 0; from < sites.size(); from += BatchBuilder.MOST_BUILDINGS) {
            add(sites.subList(from, Math.min(sites.size(), from + BatchBuilder.MOST_BUILDINGS)));
        }
    }

    private void add(List<Site> sites) {
        Map<String, BatchBuilder.SizedModel> found = models.apply(
                sites.stream().map(Site::model).filter(Objects::nonNull).collect(Collectors.toSet()));
        for (Site site : sites) {
            BatchBuilder.SizedModel model = site.model() == null ? null : requireNonNull(found.get(site.model()));
            while (!builder.add(site, model)) {
                finishBatch();
            }
            sent.merge(site.portfolio(), 1L, Long::sum);
        }
        if (builder.isFull()) {
            finishBatch();
        }
    }

    private void finishBatch() {
        EarthquakeBatch batch = builder.build(run, batches++);
        unsent.add(Publisher.record(Topic.REASSESSMENTS, batch.key(), codec.write(batch)));
        builder = builders.get();
        if (batches == 1 || unsent.size() == BATCHES_PER_SEND) {
            flush();
        }
    }

    private void flush() {
        sender.accept(unsent);
        unsent.clear();
    }
}
