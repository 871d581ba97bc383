package dev.driftline.loss;

import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.portfolio.TaskRunner;
import dev.driftline.messaging.OutageRetry;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.analysis.FrozenPortfolios;
import dev.driftline.messaging.analysis.JobGate;
import dev.driftline.messaging.analysis.JobPublisher;
import dev.driftline.messaging.analysis.JobSignals;
import dev.driftline.messaging.analysis.messages.JobTask;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Consumes the tasks of analyses and of earthquakes' ranges, and publishes each task's sums as soon as it has them.
 *
 * <p>Each of the two channels spreads a batch over a pool of its own, with a thread for each core. The {@link JobGate}
 * stops those threads while more urgent work is under way. A batch is committed once all its sums are published, so the
 * tasks of a replica that dies are done again. A task that throws fails its job, and an outage is retried until it ends.
 */
@Singleton
public class TaskStream {
    /** A job's tasks on the same chunks come together, so that the chunks are prepared once. */
    private static final Comparator<JobTask> ORDER = Comparator.comparingLong(JobTask::job)
            .thenComparingInt(job -> job.task().number());

    private final TaskRunner runner = new TaskRunner();
    private final Relay relay;
    private final OutageRetry retry;
    private final JobPublisher publisher;
    private final JobSignals signals;
    private final FrozenPortfolios portfolios;
    private final Executor analysisPool;
    private final Executor rangePool;

    TaskStream(
            Relay relay,
            OutageRetry retry,
            JobPublisher publisher,
            JobSignals signals,
            FrozenPortfolios portfolios,
            @ConfigProperty(name = "driftline.analyses.threads") Optional<Integer> threads) {
        this.relay = relay;
        this.retry = retry;
        this.publisher = publisher;
        this.signals = signals;
        this.portfolios = portfolios;
        int count = threads.orElse(Runtime.getRuntime().availableProcessors());
        if (count < 1) {
            throw new IllegalArgumentException("DRIFTLINE_ANALYSES_THREADS must be at least 1, but is " + count + ".");
        }
        analysisPool = pool("analysis-task", count);
        rangePool = pool("range-task", count);
        signals.onEnd(job -> runner.forget(FrozenPortfolios.key(job)));
    }

    void warmUp(@Observes StartupEvent event) {
        analysisPool.execute(runner::warmUp);
    }

    @Incoming("analysis-tasks")
    @Blocking("analyses")
    void consumeAnalyses(ConsumerRecords<byte[], byte[]> batch) {
        run(batch, false);
    }

    @Incoming("range-tasks")
    @Blocking("ranges")
    void consumeRanges(ConsumerRecords<byte[], byte[]> batch) {
        signals.gate().runBeforeAnalyses(() -> run(batch, true));
    }

    private void run(ConsumerRecords<byte[], byte[]> batch, boolean range) {
        List<JobTask> tasks = new ArrayList<>();
        relay.run(
                Stage.LOSS,
                batch,
                (record, outbox) -> tasks.add(Json.read(record.value(), JobTask.class)),
                () -> CompletableFuture.allOf(tasks.stream()
                                .sorted(ORDER)
                                .map(task -> CompletableFuture.runAsync(
                                        () -> run(task, range), range ? rangePool : analysisPool))
                                .toArray(CompletableFuture<?>[]::new))
                        .join());
    }

    private void run(JobTask task, boolean range) {
        JobGate gate = signals.gate();
        Runnable checkpoint = () -> gate.pass(task.job(), range);
        retry.persist(
                "read a frozen portfolio",
                () -> publisher.attempt(task.job(), Stage.LOSS, () -> {
                    checkpoint.run();
                    return runner.run(task.task(), portfolios.of(task), checkpoint);
                }));
    }

    private static Executor pool(String name, int threads) {
        return Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
