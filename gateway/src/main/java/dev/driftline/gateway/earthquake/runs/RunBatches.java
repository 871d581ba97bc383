package dev.driftline.gateway.earthquake.runs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.analysis.OffsetReader;
import dev.driftline.messaging.codec.EventCodec;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads a finished run's batches again from the event losses topic, on the caller's thread. They hold exactly the
 * buildings and the shaking of its list, whatever has changed since.
 */
@Singleton
public class RunBatches {
    private final OffsetReader reader;
    private final ModelStore models;

    RunBatches(KafkaSettings kafka, ModelStore models) {
        this.reader = new OffsetReader(kafka, Topic.EVENT_LOSSES.topicName());
        this.models = models;
    }

    /**
     * Gives each batch as it was before its damage was worked out.
     *
     * @throws Refusal if the topic no longer has one
     * @throws Unavailable if Kafka does not answer
     */
    public void forEach(Sql sql, CurrentRun current, Consumer<EarthquakeBatch> sink) throws SQLException {
        long run = current.run();
        Earthquake source = current.version().map() == null ? current.version().source() : null;
        EventCodec codec = new EventCodec();
        for (RunStore.BatchPlace place : RunStore.batchPlaces(sql, run)) {
            EarthquakeBatch batch = Optional.of(place)
                    .filter(known -> known.partition() >= 0)
                    .flatMap(known -> reader.read(known.partition(), known.offset()))
                    .map(record -> codec.read(record.value(), EarthquakeBatch.class))
                    .filter(found -> found.run() == run)
                    .orElseThrow(() -> new Refusal(
                            "batches-expired",
                            "The earthquake's batches can no longer be read from Kafka. An analysis of the earthquake"
                                    + " gives the same figures."));
            List<String> ids =
                    batch.buildings().models().stream().map(SharedModel::id).toList();
            Map<String, BatchBuilder.SizedModel> loaded = models.load(Set.copyOf(ids));
            sink.accept(batch.rewound(
                    ids.stream()
                            .map(id -> requireNonNull(loaded.get(id)).model())
                            .toList(),
                    source));
        }
    }

    @PreDestroy
    void close() {
        reader.close();
    }
}
