package dev.driftline.gateway.analysis.jobs;

import dev.driftline.contracts.result.Status;
import dev.driftline.messaging.telemetry.Meters;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How many analyses and ranges are waiting, and how long they take. */
@Singleton
class JobMeters {
    private final Meters meters;
    private final Map<JobKind, Integer> pending = new ConcurrentHashMap<>();

    JobMeters(Meters meters) {
        this.meters = meters;
    }

    void start(@Observes StartupEvent event, MeterRegistry registry) {
        for (JobKind kind : JobKind.values()) {
            Gauge.builder("driftline.jobs.pending", () -> pending.get(kind))
                    .description("Analyses, or earthquakes' ranges, that are not finished")
                    .tag("kind", kind.label())
                    .register(registry);
            duration(kind, Status.DONE);
            duration(kind, Status.FAILED);
        }
    }

    void pending(JobKind kind, int count) {
        pending.put(kind, count);
    }

    void ended(Job job, Status status) {
        duration(job.kind(), status).record(Duration.between(job.startedAt(), Instant.now()));
    }

    private Timer duration(JobKind kind, Status status) {
        return meters.histogram(
                "driftline.job.duration",
                "From the start of an analysis's or a range's first freeze to its end",
                Tags.of("kind", kind.label(), "status", status.label()));
    }
}
