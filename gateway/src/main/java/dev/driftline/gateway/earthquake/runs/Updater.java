package dev.driftline.gateway.earthquake.runs;

import dev.driftline.gateway.earthquake.EarthquakeSettings;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Database;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Starts an update of each finished earthquake that lacks some observations: a new run of its current version. It waits
 * for a pause in the observations, so that a burst makes one update, and it never interrupts a run.
 *
 * <p>Each gateway does this on one thread. What is lacking is in the database, so nothing is lost if a gateway dies, and
 * of two gateways that start one update only the first succeeds.
 */
@Singleton
class Updater {
    /** Observations that never pause are taken up after this long. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

    private final Database database;
    private final EarthquakeSettings settings;
    private Map<Long, Instant> waitingSince = Map.of();
    private @Nullable Worker worker;

    Updater(Database database, EarthquakeSettings settings) {
        this.database = database;
        this.settings = settings;
    }

    void start(@Observes StartupEvent event, Changes changes) {
        worker = Worker.listening("earthquake-updater", changes, RunStore.SUBJECT, this::updateAll);
    }

    void stop(@Observes ShutdownEvent event) {
        if (worker != null) {
            worker.close();
        }
    }

    private boolean updateAll() {
        Instant now = Instant.now();
        Map<Long, Instant> waiting = new HashMap<>();
        for (SurveyStore.Behind behind : database.read(SurveyStore::behind)) {
            Instant since = waitingSince.getOrDefault(behind.run(), now);
            if (behind.quiet().compareTo(settings.observationsPause()) >= 0
                    || since.plus(LONGEST_WAIT).isBefore(now)) {
                database.write(sql -> RunStore.startUpdate(sql, behind.run()));
            } else {
                waiting.put(behind.run(), since);
            }
        }
        waitingSince = waiting;
        if (!waiting.isEmpty()) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
        return !waiting.isEmpty();
    }
}
