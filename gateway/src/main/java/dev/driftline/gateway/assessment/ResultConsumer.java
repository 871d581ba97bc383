package dev.driftline.gateway.assessment;

import dev.driftline.contracts.event.Failure;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.gateway.store.Database;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.Unavailable;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Stores the results that arrive on the loss valuations and failures topics. */
@Singleton
class ResultConsumer {
    private static final Logger LOG = Logger.getLogger(ResultConsumer.class);

    private final Relay relay;
    private final Database database;
    private final ResultStore store;

    ResultConsumer(Relay relay, Database database, ResultStore store) {
        this.relay = relay;
        this.database = database;
        this.store = store;
    }

    private record Arrival(ConsumerRecord<byte[], byte[]> record, Result result) {}

    @Incoming("loss-valuations")
    @Blocking
    void valuations(ConsumerRecords<byte[], byte[]> batch) {
        List<Arrival> arrivals = new ArrayList<>(batch.count());
        relay.run(
                Stage.GATEWAY,
                batch,
                (record, outbox) -> {
                    Assessment assessment = Json.read(record.value(), Assessment.class);
                    outbox.about(assessment.ticket());
                    arrivals.add(new Arrival(record, new Result(assessment, record.value())));
                },
                () -> save(
                        arrivals,
                        (arrival, fault) -> relay.fail(
                                Stage.GATEWAY,
                                arrival.record(),
                                arrival.result().assessment().ticket(),
                                fault)));
    }

    /** A fault here is only logged: sent to the failures topic, it would come back here for ever. */
    @Incoming("failures")
    @Blocking
    void failures(ConsumerRecords<byte[], byte[]> batch) {
        List<Arrival> arrivals = new ArrayList<>();
        relay.run(
                Stage.GATEWAY,
                batch,
                (record, outbox) -> {
                    try {
                        Failure failure = Json.read(record.value(), Failure.class);
                        if (failure.ticket() != null) {
                            arrivals.add(new Arrival(
                                    record, Result.of(Assessment.failed(failure.ticket(), failure.error()))));
                        }
                    } catch (RuntimeException fault) {
                        log(record, fault);
                    }
                },
                () -> save(arrivals, (arrival, fault) -> log(arrival.record(), fault)));
    }

    /** Stores a batch in one transaction. If the database refuses it, halving finds the results at fault. */
    private void save(List<Arrival> arrivals, BiConsumer<Arrival, RuntimeException> refused) {
        if (arrivals.isEmpty()) {
            return;
        }
        try {
            database.write(sql ->
                    store.save(sql, arrivals.stream().map(Arrival::result).toList()));
        } catch (Unavailable outage) {
            throw outage;
        } catch (RuntimeException fault) {
            if (arrivals.size() == 1) {
                refused.accept(arrivals.get(0), fault);
            } else {
                save(arrivals.subList(0, arrivals.size() / 2), refused);
                save(arrivals.subList(arrivals.size() / 2, arrivals.size()), refused);
            }
        }
    }

    private static void log(ConsumerRecord<byte[], byte[]> record, RuntimeException fault) {
        LOG.errorf(fault, "Cannot store %s-%d at offset %d", record.topic(), record.partition(), record.offset());
    }
}
