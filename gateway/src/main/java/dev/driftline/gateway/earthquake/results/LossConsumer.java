package dev.driftline.gateway.earthquake.results;

import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.totals.BatchSums;
import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.database.BinaryCopy;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.messaging.EarthquakeLane;
import dev.driftline.messaging.Relay;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Stores the assessed batches that arrive on the event losses topic, on the threads of the earthquake lane. A batch's
 * rows, its totals and its run's progress are stored in one transaction, and a batch that is delivered again is
 * ignored, so each counts exactly once. {@link Relay} waits out an outage, and sends a record that cannot be stored to
 * the failures topic.
 */
@Singleton
class LossConsumer {
    private final Relay relay;
    private final Database database;

    LossConsumer(Relay relay, Database database) {
        this.relay = relay;
        this.database = database;
    }

    @Incoming("event-losses")
    @Blocking(EarthquakeLane.POOL)
    void consume(ConsumerRecords<byte[], byte[]> records) {
        relay.run(Stage.GATEWAY, records, (record, outbox) -> {
            EarthquakeBatch batch = outbox.codec().read(record.value(), EarthquakeBatch.class);
            BinaryCopy rows = InspectionStore.encode(batch);
            BatchSums sums = new BatchSums(batch);
            byte[] warnings =
                    batch.shaking() == null ? null : Json.write(batch.shaking().warnings());
            database.write(sql -> {
                if (RunStore.claimBatch(
                        sql,
                        batch.run(),
                        batch.number(),
                        new RunStore.BatchPlace(record.partition(), record.offset()))) {
                    InspectionStore.save(sql, rows);
                    RunStore.countStoredBatch(sql, batch.run(), warnings);
                    TotalsStore.add(sql, batch.run(), sums);
                    TotalsStore.dropDeleted(sql, List.of(batch.run()));
                    RunStore.finishIfAllStored(sql, batch.run());
                }
            });
        });
    }
}
