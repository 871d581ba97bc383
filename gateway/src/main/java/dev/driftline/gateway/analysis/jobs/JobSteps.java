package dev.driftline.gateway.analysis.jobs;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.result.Status;
import dev.driftline.engine.internal.portfolio.AnalysisMerger;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.OutageRetry;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.analysis.FrozenPortfolioWriter;
import dev.driftline.messaging.analysis.JobPublisher;
import dev.driftline.messaging.analysis.JobSignals;
import dev.driftline.messaging.analysis.messages.JobPlan;
import dev.driftline.messaging.analysis.messages.JobTopic;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The two long steps of a job, which {@link JobRunner} calls on its threads.
 *
 * <p>Freezing reads one database snapshot, whose transaction also holds the owner's lock. If the gateway dies, both end,
 * and the next gateway to take the lock starts another attempt. Merging is one transaction, which holds the job's row.
 */
@Singleton
class JobSteps {
    private static final int MOST_ATTEMPTS = 5;

    private final Database database;
    private final Publisher publisher;
    private final JobPublisher jobPublisher;
    private final OutageRetry retry;
    private final JobSignals signals;
    private final JobMeters meters;

    JobSteps(
            Database database,
            Publisher publisher,
            JobPublisher jobPublisher,
            OutageRetry retry,
            JobSignals signals,
            JobMeters meters) {
        this.database = database;
        this.publisher = publisher;
        this.jobPublisher = jobPublisher;
        this.retry = retry;
        this.signals = signals;
        this.meters = meters;
    }

    /** Starts the owner's next job, freezes its portfolio and publishes its plan. False if another gateway does. */
    boolean freeze(JobOwners owners, long owner) {
        return database.transaction(snapshot -> {
            Snapshots.begin(snapshot);
            Optional<Job> begun = tryLock(snapshot, owners.kind(), owner)
                    ? database.transaction(sql -> JobStore.begin(sql, owners.kind(), owner))
                    : Optional.empty();
            begun.ifPresent(job -> failOnFault(owners, job, () -> freeze(snapshot, owners, job)));
            return begun.isPresent();
        });
    }

    /** Adds up the job's sums, and then either asks for its tail or finishes it. False if another gateway does. */
    boolean merge(JobOwners owners, Job listed) {
        return failOnFault(
                owners,
                listed,
                () -> database.transaction(sql -> {
                    Optional<Job> locked = JobStore.tryLock(sql, listed.id())
                            .filter(job -> job.state().awaitsMerging());
                    if (locked.isPresent()) {
                        merge(sql, owners, locked.get());
                    }
                    return locked.isPresent();
                }));
    }

    void fail(JobOwners owners, Job listed, String error) {
        database.write(sql -> {
            Job job = JobStore.lock(sql, listed.id()).orElse(null);
            if (job != null && job.state() != JobState.ENDED) {
                owners.fail(sql, job.owner(), error);
                JobStore.end(sql, job);
                meters.ended(job, Status.FAILED);
            }
        });
    }

    private boolean freeze(Sql snapshot, JobOwners owners, Job job) {
        if (job.attempt() > MOST_ATTEMPTS) {
            throw new Refusal(
                    "gave-up",
                    "It was started " + MOST_ATTEMPTS + " times, and each time was cut off or made no progress. Check"
                            + " that hazard-service and loss-service run, and have enough heap.");
        }
        FrozenPortfolioWriter writer = new FrozenPortfolioWriter(job.id(), record -> sendPart(owners, job, record));
        Optional<AnalysisPlan> plan;
        try {
            plan = owners.freeze(snapshot, job.owner(), writer);
        } catch (SQLException e) {
            throw Database.translate(e);
        }
        if (plan.isPresent()) {
            JobPlan planned = new JobPlan(job.id(), plan.get(), writer.offsets());
            retry.persist(
                    "publish a job's plan",
                    () -> database.write(sql -> {
                        Job locked = JobStore.lock(sql, job.id()).orElse(null);
                        if (locked != null && locked.state() == JobState.FREEZING) {
                            publish(sql, locked, planned);
                        }
                    }));
        }
        return true;
    }

    /** Gives the part's offset. Between parts, a freeze makes way for earthquakes, and notices that it is cancelled. */
    private long sendPart(JobOwners owners, Job job, ProducerRecord<byte[], byte[]> record) {
        signals.gate().pass(job.id(), true);
        if (!database.read(owners::pending).contains(job.owner())) {
            throw new CancellationException("Job " + job.id() + " is no longer wanted");
        }
        AtomicLong offset = new AtomicLong();
        retry.persist(
                "send a frozen portfolio",
                () -> offset.set(publisher.send(List.of(record)).get(0).offset()));
        return offset.get();
    }

    private void merge(Sql sql, JobOwners owners, Job job) throws SQLException {
        JobPlan planned = JobStore.plan(sql, job);
        AnalysisMerger merger = new AnalysisMerger(planned.plan());
        JobStore.forEachSums(sql, job, sums -> {
            signals.gate().pass(job.id(), true);
            merger.add(sums);
        });
        AnalysisPlan tail = job.state() == JobState.MERGING ? merger.tailPlan() : null;
        if (tail != null) {
            publish(sql, job, new JobPlan(job.id(), tail, planned.frozen()));
        } else {
            owners.finish(sql, job.owner(), planned.plan(), merger);
            JobStore.end(sql, job);
            meters.ended(job, Status.DONE);
        }
    }

    /**
     * The caller holds the job's row, so that no result is stored before the new state is. A range has no events to
     * draw, and goes straight to loss-service.
     */
    private void publish(Sql sql, Job job, JobPlan plan) throws SQLException {
        JobStore.planned(sql, job, plan);
        if (job.kind() == JobKind.RANGE) {
            jobPublisher.sendTasks(plan, null, JobTopic.RANGE_TASKS);
        } else {
            publisher.send(List.of(Publisher.record(JobTopic.ANALYSIS_PLANS, job.id(), null, plan)));
        }
    }

    private boolean failOnFault(JobOwners owners, Job job, BooleanSupplier step) {
        try {
            return step.getAsBoolean();
        } catch (CancellationException unwanted) {
            return true;
        } catch (Unavailable outage) {
            throw outage;
        } catch (RuntimeException failure) {
            fail(owners, job, jobPublisher.explain(job.id(), Stage.GATEWAY, failure));
            return true;
        }
    }

    private static boolean tryLock(Sql snapshot, JobKind kind, long owner) throws SQLException {
        return snapshot.list(
                        "select pg_try_advisory_xact_lock(hashtext(?), ?)",
                        row -> row.getBoolean(1),
                        kind.label() + " jobs",
                        Long.hashCode(owner))
                .get(0);
    }
}
