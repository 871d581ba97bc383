package dev.driftline.messaging.analysis;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.portfolio.AnalysisTasks;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import dev.driftline.messaging.OutageRetry;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.analysis.messages.FrozenPart;
import dev.driftline.messaging.analysis.messages.JobPlan;
import dev.driftline.messaging.analysis.messages.JobTask;
import dev.driftline.messaging.analysis.messages.JobTopic;
import dev.driftline.messaging.analysis.messages.TaskResult;
import dev.driftline.messaging.telemetry.Telemetry;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Publishes a job's tasks and their results, on the caller's thread. It waits out an outage of Kafka. */
@Singleton
public class JobPublisher {
    private static final Logger LOG = Logger.getLogger(JobPublisher.class);
    private static final int TASKS_PER_SEND = 16;

    private final Publisher publisher;
    private final OutageRetry retry;
    private final JobSignals signals;
    private final Telemetry telemetry;

    JobPublisher(Publisher publisher, OutageRetry retry, JobSignals signals, Telemetry telemetry) {
        this.publisher = publisher;
        this.retry = retry;
        this.signals = signals;
        this.telemetry = telemetry;
    }

    /**
     * Cuts a plan into tasks, and deals them to the topic's partitions in turn, so that replicas get equal shares.
     *
     * @throws CancellationException if the job ends meanwhile
     */
    public void sendTasks(JobPlan job, @Nullable SourceModel model, JobTopic topic) {
        AtomicInteger partitions = new AtomicInteger();
        retry.persist("find a topic's partitions", () -> partitions.set(publisher.partitions(topic.topicName())));
        List<ProducerRecord<byte[], byte[]>> unsent = new ArrayList<>();
        AnalysisTasks.cut(job.plan(), model, task -> {
            int partition = Math.floorMod(job.job() + task.number(), partitions.get());
            unsent.add(Publisher.record(
                    topic, job.job(), partition, new JobTask(job.job(), task, partsOf(task, job.frozen()))));
            if (unsent.size() == TASKS_PER_SEND) {
                signals.gate().pass(job.job(), topic == JobTopic.RANGE_TASKS);
                send(unsent);
                unsent.clear();
            }
        });
        send(unsent);
    }

    /**
     * Does some of a job's work, and publishes the sums that it gives. If the work throws, the error that fails the job
     * is published in their place. Work on a job that has ended publishes nothing.
     *
     * @throws Unavailable if the work does, so that it is done again
     */
    public void attempt(long job, Stage stage, Supplier<List<TaskSums>> work) {
        List<ProducerRecord<byte[], byte[]>> results;
        try {
            results = work.get().stream()
                    .map(sums -> result(new TaskResult(job, sums, null)))
                    .toList();
        } catch (CancellationException ended) {
            return;
        } catch (Unavailable outage) {
            throw outage;
        } catch (RuntimeException | StackOverflowError failure) {
            results = List.of(result(new TaskResult(job, null, explain(job, stage, failure))));
        }
        send(results);
    }

    /** Why a job fails, in words for its user. A fault in Driftline is also logged and counted. */
    public String explain(long job, Stage stage, Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.detail();
        }
        LOG.errorf(failure, "Failed on job %d", job);
        telemetry.faulted(stage);
        return "A fault in Driftline, at the " + stage.label() + " stage. That service's log has its cause.";
    }

    private static FrozenPart.Offsets partsOf(AnalysisTask task, FrozenPart.Offsets all) {
        return new FrozenPart.Offsets(
                all.chunks().subList(task.firstChunk(), task.firstChunk() + task.chunks()), all.terms());
    }

    private static ProducerRecord<byte[], byte[]> result(TaskResult result) {
        return Publisher.record(JobTopic.TASK_RESULTS, result.job(), null, result);
    }

    private void send(List<ProducerRecord<byte[], byte[]>> records) {
        retry.persist("publish a job's records", () -> publisher.send(records));
    }
}
