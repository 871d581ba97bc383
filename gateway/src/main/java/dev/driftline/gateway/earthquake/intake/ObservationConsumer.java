package dev.driftline.gateway.earthquake.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.formats.observation.ObservationJson;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Positions;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.messaging.Relay;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/**
 * Stores the records of the observations topic, on its channel's thread. What a gateway accepted is stored already, unless
 * that gateway died first or the database was restored. {@link Relay} waits out an outage.
 *
 * <p>Another producer's record is checked here, and a fault goes to the failures topic. One of an unknown building is also
 * kept, since the building may still be on its way, as it is while a restored database catches up.
 */
@Singleton
class ObservationConsumer {
    private final Relay relay;
    private final Database database;
    private final ObservationIntake intake;
    private final Positions positions;

    private record Subject(EarthquakeName earthquake, String portfolio) {}

    private record Received(ConsumerRecord<byte[], byte[]> record, Observation observation) {}

    ObservationConsumer(Relay relay, Database database, ObservationIntake intake, Positions positions) {
        this.relay = relay;
        this.database = database;
        this.intake = intake;
        this.positions = positions;
    }

    @Incoming("observations")
    @Blocking
    void consume(ConsumerRecords<byte[], byte[]> batch) {
        Map<Subject, List<Received>> bySubject = new LinkedHashMap<>();
        relay.run(
                Stage.GATEWAY,
                batch,
                (record, outbox) -> {
                    Observation observation = ObservationJson.read(StrictJson.parse(record.value()));
                    Subject subject = new Subject(
                            new EarthquakeName(observation.earthquake(), observation.drill()), observation.portfolio());
                    bySubject
                            .computeIfAbsent(subject, first -> new ArrayList<>())
                            .add(new Received(record, observation));
                },
                () -> {
                    bySubject.forEach(this::store);
                    positions.record(batch);
                });
    }

    private void store(Subject subject, List<Received> records) {
        EarthquakeName name = subject.earthquake();
        Optional<CurrentRun> run = database.transaction(sql -> {
            Snapshots.begin(sql);
            return CurrentRun.named(sql, name);
        });
        // A scenario may be named by its event's id, which is none of its own names.
        String earthquake = run.filter(found -> !found.aliases().contains(name.id()))
                .map(CurrentRun::id)
                .orElse(name.id());
        boolean drill = run.map(found -> found.version().drill()).orElse(Boolean.TRUE.equals(name.drill()));
        ObservationChecks checks = database.transaction(sql -> new ObservationChecks(
                sql,
                subject.portfolio(),
                records.stream()
                        .filter(received -> sender(received.record()) == null)
                        .map(received -> received.observation().id())));
        List<ObservationStore.Arrival> arrivals = new ArrayList<>();
        for (Received received : records) {
            ConsumerRecord<byte[], byte[]> record = received.record();
            String sender = sender(record);
            try {
                Observation observation =
                        sender == null ? checks.onScale(received.observation()) : received.observation();
                arrivals.add(new ObservationStore.Arrival(
                        observation.withEarthquake(earthquake, drill),
                        new Origin(Instant.ofEpochMilli(record.timestamp()), record.partition(), record.offset()),
                        sender));
                if (sender == null && !checks.knows(observation.id())) {
                    throw InvalidInput.at(
                            "/id",
                            ObservationChecks.unknown(observation)
                                    + " The observation is kept, and counts only once there is one");
                }
            } catch (InvalidInput invalid) {
                relay.fail(Stage.GATEWAY, record, null, invalid);
            }
        }
        intake.store(earthquake, drill, subject.portfolio(), arrivals);
    }

    private static @Nullable String sender(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(ObservationIntake.SENDER);
        // PostgreSQL cannot store a NUL.
        return header == null || header.value() == null
                ? null
                : new String(header.value(), UTF_8).replace('\0', '\uFFFD');
    }
}
