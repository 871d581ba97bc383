package dev.driftline.gateway.analysis.jobs;

import static java.util.Objects.requireNonNull;

import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.messaging.analysis.JobSignals;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;

/**
 * Takes each job's next step in the gateway: it starts a job for each pending owner, merges those whose sums have come,
 * ends those that are no longer wanted, and restarts those that have stalled. Each gateway does this on one thread for
 * each {@link JobKind}, which a change in the database wakes. Which replica runs which task is left to Kafka.
 *
 * <p>All progress is in the database, so if a gateway dies, any other takes the step again. An outage is waited out.
 * Any other fault fails the job's owner, with a reason.
 */
@Singleton
class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);

    private final Database database;
    private final JobSteps steps;
    private final JobSignals signals;
    private final AnalysisSettings settings;
    private final JobMeters meters;
    private final List<Worker> workers = new ArrayList<>();

    JobRunner(Database database, JobSteps steps, JobSignals signals, AnalysisSettings settings, JobMeters meters) {
        this.database = database;
        this.steps = steps;
        this.signals = signals;
        this.settings = settings;
        this.meters = meters;
    }

    void start(@Observes StartupEvent event, Changes changes, Instance<JobOwners> kinds) {
        for (JobOwners owners : kinds) {
            JobKind kind = owners.kind();
            workers.add(Worker.listening(kind.label() + "-jobs", changes, kind.subject(), () -> step(owners)));
        }
    }

    void stop(@Observes ShutdownEvent event) {
        workers.forEach(Worker::close);
    }

    /** Returns whether there may be more to do at once. */
    private boolean step(JobOwners owners) {
        // In this order, since a job that is read first cannot be that of an owner that is too new to be listed.
        List<Job> jobs = database.read(sql -> JobStore.all(sql, owners.kind()));
        Set<Long> pending = new LinkedHashSet<>(database.read(owners::pending));
        meters.pending(owners.kind(), pending.size());
        Set<Long> toFreeze = new LinkedHashSet<>(pending);
        boolean moved = false;
        for (Job job : jobs) {
            if (job.state() == JobState.ENDED || !pending.contains(job.owner())) {
                moved |= remove(job);
            } else if (job.state() != JobState.FREEZING) {
                toFreeze.remove(job.owner());
                moved |= advance(owners, job);
            }
        }
        for (long owner : toFreeze) {
            if (steps.freeze(owners, owner)) {
                return true;
            }
        }
        return moved
                || (!jobs.isEmpty() && markStalled(owners.kind()))
                || database.transaction(owners::removeSomeDeleted);
    }

    private boolean advance(JobOwners owners, Job job) {
        if (job.state() == JobState.FAILING) {
            steps.fail(owners, job, requireNonNull(job.error()));
            return true;
        }
        return job.state().awaitsMerging() && steps.merge(owners, job);
    }

    /** False if another gateway is working on it. */
    private boolean remove(Job job) {
        return database.transaction(sql -> {
            Optional<Job> locked = JobStore.tryLock(sql, job.id());
            if (locked.isPresent()) {
                signals.end(job.id());
                JobStore.end(sql, locked.get());
                JobStore.delete(sql, job.id());
            }
            return locked.isPresent();
        });
    }

    private boolean markStalled(JobKind kind) {
        List<Job> stalled = database.transaction(sql -> JobStore.markStalled(sql, kind, settings.stalledAfter()));
        stalled.forEach(job -> LOG.warnf("Job %d has stalled; starting its %s again", job.id(), kind.label()));
        return !stalled.isEmpty();
    }
}
