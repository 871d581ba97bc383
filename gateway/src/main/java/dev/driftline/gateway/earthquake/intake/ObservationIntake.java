package dev.driftline.gateway.earthquake.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.exposure.ImportReport;
import dev.driftline.formats.observation.ObservationFile;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.earthquake.observations.Tally;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.Publisher;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Accepts a request's observations, on its thread. It checks them, puts them on the observations topic, and then stores
 * them, so that the earthquake is pending before the request is answered. If the gateway dies between the two, {@link
 * ObservationConsumer} stores them from the topic.
 */
@Singleton
public class ObservationIntake {
    /** The header of a record that a gateway has checked. It names who sent it. */
    static final String SENDER = "driftline-sender";

    private static final int MOST_SUGGESTIONS = 100;
    private static final Duration CLOCK_ERROR = Duration.ofMinutes(5);

    private final Database database;
    private final Publisher publisher;
    private final Counter stored;
    private final Counter rejected;

    /** A receipt, with the serial number up to which a run must hold the portfolio's observations to hold the file's. */
    public record Accepted(ObservationReceipt receipt, long lastSerial) {}

    ObservationIntake(Database database, Publisher publisher, MeterRegistry meters) {
        this.database = database;
        this.publisher = publisher;
        stored = counter("stored", meters);
        rejected = counter("rejected", meters);
    }

    /**
     * Accepts the sound rows of a file. An unknown earthquake is a 404.
     *
     * @throws Unavailable if they may not have been accepted
     */
    public Accepted accept(EarthquakeName name, String portfolio, String sender, ObservationFile file) {
        CurrentRun run = database.transaction(sql -> shown(sql, name));
        boolean drill = run.version().drill();
        List<ImportReport.RowError> errors = new ArrayList<>(file.errors());
        List<Observation> sound = database.transaction(sql -> check(sql, portfolio, file, errors)).stream()
                .map(observation -> observation.withEarthquake(run.id(), drill))
                .toList();
        List<Origin> origins = publisher.submit(
                sound.stream().map(observation -> record(observation, sender)).toList());
        store(
                run.id(),
                drill,
                portfolio,
                IntStream.range(0, sound.size())
                        .mapToObj(i -> new ObservationStore.Arrival(sound.get(i), origins.get(i), sender))
                        .toList());
        rejected.increment(errors.size());
        errors.sort(Comparator.comparingLong(ImportReport.RowError::row));
        ObservationReceipt receipt = new ObservationReceipt(
                run.id(),
                drill,
                portfolio,
                Status.PENDING,
                file.format(),
                (long) sound.size() + errors.size(),
                sound.size(),
                errors.size(),
                file.columns(),
                warnings(file, sound),
                errors.stream().limit(ObservationReceipt.MOST_ERRORS).toList());
        return new Accepted(
                receipt,
                database
                        .transaction(sql -> ObservationStore.tallies(
                                sql, shown(sql, nameOf(receipt)).run()))
                        .stream()
                        .filter(tally -> tally.portfolio().equals(portfolio))
                        .mapToLong(Tally::lastSerial)
                        .sum());
    }

    /** The receipt, with its status now. */
    public ObservationReceipt progress(Accepted accepted) {
        ObservationReceipt receipt = accepted.receipt();
        return database.transaction(sql -> {
            CurrentRun run = shown(sql, nameOf(receipt));
            boolean held = run.finishedAt() != null
                    && SurveyStore.held(sql, run.run(), new String[] {receipt.portfolio()}).stream()
                            .anyMatch(tally -> tally.lastSerial() >= accepted.lastSerial());
            if (held || receipt.accepted() == 0 || accepted.lastSerial() == 0) {
                return receipt.withStatus(Status.DONE);
            }
            return receipt.withStatus(run.latest().state().status() == Status.FAILED ? Status.FAILED : Status.PENDING);
        });
    }

    /** Safe to repeat. */
    void store(String earthquake, boolean drill, String portfolio, List<ObservationStore.Arrival> arrivals) {
        long added = database.transaction(sql -> {
            long count = ObservationStore.save(sql, earthquake, drill, portfolio, arrivals);
            if (count > 0) {
                RunStore.announce(sql);
            }
            return count;
        });
        stored.increment((double) added);
    }

    private static List<Observation> check(
            Sql sql, String portfolio, ObservationFile file, List<ImportReport.RowError> errors) throws SQLException {
        ObservationChecks checks = new ObservationChecks(
                sql,
                portfolio,
                file.rows().stream().map(entry -> entry.observation().id()));
        List<Observation> sound = new ArrayList<>();
        int suggestions = 0;
        for (ObservationFile.Entry entry : file.rows()) {
            Observation observation = entry.observation();
            if (!checks.knows(observation.id())) {
                String hint = suggestions++ < MOST_SUGGESTIONS
                        ? ObservationChecks.suggest(sql, portfolio, observation.id())
                        : "";
                errors.add(new ImportReport.RowError(
                        entry.row(), file.columnOf("id"), ObservationChecks.unknown(observation) + hint));
                continue;
            }
            try {
                sound.add(checks.onScale(observation));
            } catch (InvalidInput invalid) {
                errors.add(new ImportReport.RowError(
                        entry.row(),
                        file.columnOf("state"),
                        invalid.problems().get(0).detail()));
            }
        }
        return sound;
    }

    private static List<Warning> warnings(ObservationFile file, List<Observation> sound) {
        List<Warning> warnings = new ArrayList<>(file.warnings());
        Instant latest = Instant.now().plus(CLOCK_ERROR);
        long future = sound.stream()
                .map(Observation::time)
                .filter(time -> time != null && time.isAfter(latest))
                .count();
        if (future > 0) {
            warnings.add(
                    new Warning(
                            "future-times",
                            future
                                    + " observations are dated in the future. Only a correction with that time or a later one replaces them."));
        }
        return warnings;
    }

    private static ProducerRecord<byte[], byte[]> record(Observation observation, String sender) {
        ProducerRecord<byte[], byte[]> record =
                Publisher.record(Topic.OBSERVATIONS, observation.portfolio(), observation);
        record.headers().add(SENDER, sender.getBytes(UTF_8));
        return record;
    }

    private static CurrentRun shown(Sql sql, EarthquakeName name) throws SQLException {
        Snapshots.begin(sql);
        return CurrentRun.named(sql, name).orElseThrow(() -> CurrentRun.unknown(name));
    }

    private static EarthquakeName nameOf(ObservationReceipt receipt) {
        return new EarthquakeName(receipt.earthquake(), receipt.drill());
    }

    private static Counter counter(String outcome, MeterRegistry meters) {
        return Counter.builder("driftline.observations")
                .description("Observations that were stored, and rows of requests that were rejected")
                .tag("outcome", outcome)
                .register(meters);
    }
}
