package dev.driftline.gateway.analysis.jobs;

import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.messaging.analysis.JobSignals;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Gives earthquakes the processors: it pauses all jobs, in every service, while an earthquake's list is being made. Each
 * gateway does this on one thread. A pause ends by itself unless it is renewed, so a gateway that dies leaves none.
 */
@Singleton
class JobPauser {
    /** Longer than a listening {@link Worker} sleeps. */
    private static final Duration PAUSE = Duration.ofSeconds(5);

    /** A run that has stood still for this long is not using the processors. */
    private static final Duration STANDSTILL = Duration.ofSeconds(10);

    private final Database database;
    private final JobSignals signals;
    private boolean paused;
    private @Nullable Worker worker;

    JobPauser(Database database, JobSignals signals) {
        this.database = database;
        this.signals = signals;
    }

    void start(@Observes StartupEvent event, Changes changes) {
        worker = Worker.listening("job-pauser", changes, RunStore.SUBJECT, this::signal);
    }

    void stop(@Observes ShutdownEvent event) {
        if (worker != null) {
            worker.close();
        }
    }

    private boolean signal() {
        boolean urgent = database.read(sql -> RunStore.anyMovedWithin(sql, STANDSTILL));
        if (urgent || paused) {
            signals.pause(urgent ? PAUSE : Duration.ZERO);
            paused = urgent;
        }
        return false;
    }
}
