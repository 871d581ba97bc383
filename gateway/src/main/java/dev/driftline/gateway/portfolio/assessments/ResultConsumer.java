package dev.driftline.gateway.portfolio.assessments;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Failure;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Positions;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.portfolio.failures.FailureStore;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.Unavailable;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/**
 * Stores the results and failures that arrive from Kafka, a batch to a transaction, on each channel's worker thread.
 *
 * <p>During a database outage the batch waits. If the database refuses a batch, it is split until the bad records are
 * found. A bad result goes to the failures topic, and a bad failure is logged.
 */
@Singleton
class ResultConsumer {
    private static final Logger LOG = Logger.getLogger(ResultConsumer.class);

    private final Relay relay;
    private final Database database;
    private final ResultStore results;
    private final FailureStore failures;
    private final Positions positions;

    ResultConsumer(Relay relay, Database database, ResultStore results, FailureStore failures, Positions positions) {
        this.relay = relay;
        this.database = database;
        this.results = results;
        this.failures = failures;
        this.positions = positions;
    }

    private record Arrival<T>(ConsumerRecord<byte[], byte[]> record, T event) {}

    private interface Writer<T> {
        void write(Sql sql, List<T> events) throws SQLException;
    }

    @Incoming("loss-valuations")
    @Blocking
    void valuations(ConsumerRecords<byte[], byte[]> batch) {
        List<Arrival<Result>> arrivals = new ArrayList<>(batch.count());
        relay.run(
                Stage.GATEWAY,
                batch,
                (record, outbox) -> {
                    Assessment assessment = outbox.codec().read(record.value(), Result.BRIEF);
                    outbox.about(assessment.ticket());
                    arrivals.add(new Arrival<>(record, new Result(assessment, record.value())));
                },
                () -> {
                    save(
                            arrivals,
                            results::save,
                            (arrival, fault) -> relay.fail(
                                    Stage.GATEWAY,
                                    arrival.record(),
                                    arrival.event().assessment().ticket(),
                                    fault));
                    positions.record(batch);
                });
    }

    /** A fault here is only logged: sent to the failures topic, it would come back here for ever. */
    @Incoming("failures")
    @Blocking
    void failures(ConsumerRecords<byte[], byte[]> batch) {
        List<Arrival<Failure>> arrivals = new ArrayList<>(batch.count());
        relay.run(
                Stage.GATEWAY,
                batch,
                (record, outbox) -> {
                    try {
                        arrivals.add(new Arrival<>(record, Json.read(record.value(), Failure.class)));
                    } catch (Refusal fault) {
                        log(record, fault);
                    }
                },
                () -> {
                    save(arrivals, this::writeFailures, (arrival, fault) -> log(arrival.record(), fault));
                    positions.record(batch);
                });
    }

    private void writeFailures(Sql sql, List<Failure> arrived) throws SQLException {
        List<Failure> batch = results.admit(sql, arrived, Failure::ticket);
        List<Result> failed = new ArrayList<>();
        for (Failure failure : batch) {
            if (failure.result() != null) {
                failed.add(Result.of(failure.result()));
            } else if (failure.ticket() != null) {
                failed.add(Result.of(Assessment.failed(failure.ticket(), failure.error())));
            }
        }
        results.saveAdmitted(sql, failed);
        failures.save(sql, batch);
    }

    /** Stores a batch in one transaction. If the database refuses it, halving finds the events at fault. */
    private <T> void save(
            List<Arrival<T>> arrivals, Writer<T> writer, BiConsumer<Arrival<T>, RuntimeException> refused) {
        if (arrivals.isEmpty()) {
            return;
        }
        try {
            database.write(sql ->
                    writer.write(sql, arrivals.stream().map(Arrival::event).toList()));
        } catch (Unavailable outage) {
            throw outage;
        } catch (RuntimeException fault) {
            if (arrivals.size() == 1) {
                refused.accept(arrivals.get(0), fault);
            } else {
                save(arrivals.subList(0, arrivals.size() / 2), writer, refused);
                save(arrivals.subList(arrivals.size() / 2, arrivals.size()), writer, refused);
            }
        }
    }

    private static void log(ConsumerRecord<byte[], byte[]> record, RuntimeException fault) {
        LOG.errorf(fault, "Cannot store %s-%d at offset %d", record.topic(), record.partition(), record.offset());
    }
}
