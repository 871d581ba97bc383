package dev.driftline.messaging.analysis;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.json.Json;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.analysis.messages.JobSignal;
import dev.driftline.messaging.analysis.messages.JobTopic;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Sends {@link JobSignal}s, and applies those of all gateways to this process's {@link JobGate}.
 *
 * <p>One thread reads the topic from its start, outside any consumer group, so that every replica sees every signal. It
 * starts with the process's first job, and starts again after a failure. A lost signal costs only time: a pause ends by
 * itself, and the results of a job that has ended are ignored.
 */
@Singleton
public class JobSignals {
    private static final Logger LOG = Logger.getLogger(JobSignals.class);
    private static final Duration POLL = Duration.ofSeconds(5);

    private final KafkaSettings kafka;
    private final Publisher publisher;
    private final JobGate gate = new JobGate();
    private final List<LongConsumer> endListeners = new CopyOnWriteArrayList<>();
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean stopping;

    JobSignals(KafkaSettings kafka, Publisher publisher) {
        this.kafka = kafka;
        this.publisher = publisher;
    }

    public JobGate gate() {
        if (started.compareAndSet(false, true)) {
            Thread reader = new Thread(this::readUntilStopped, "job-signals");
            reader.setDaemon(true);
            reader.start();
        }
        return gate;
    }

    /** Calls the listener, which must not block, with each job that ends. */
    public void onEnd(LongConsumer listener) {
        endListeners.add(listener);
    }

    /**
     * Stops every replica's work on a job.
     *
     * @throws Unavailable if Kafka does not answer
     */
    public void end(long job) {
        publisher.send(List.of(Publisher.record(JobTopic.JOB_SIGNALS, job, 0, new JobSignal(job, null))));
    }

    /**
     * Pauses all jobs for this long, or with zero lets them go on.
     *
     * @throws Unavailable if Kafka does not answer
     */
    public void pause(Duration length) {
        publisher.send(List.of(Publisher.record(JobTopic.JOB_SIGNALS, 0, 0, new JobSignal(null, length.toMillis()))));
    }

    /** The reader is not interrupted, which Kafka's client would log as an error. It ends after its next poll. */
    @PreDestroy
    void close() {
        stopping = true;
    }

    private void readUntilStopped() {
        while (!stopping) {
            try (var consumer = kafka.newReader(Map.of(), "earliest")) {
                consumer.assign(List.of(new TopicPartition(JobTopic.JOB_SIGNALS.topicName(), 0)));
                while (!stopping) {
                    consumer.poll(POLL).forEach(this::apply);
                }
            } catch (RuntimeException e) {
                LOG.warnf("Cannot read the jobs' signals, and will try again: %s", e.toString());
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        JobSignal signal;
        try {
            signal = Json.read(record.value(), JobSignal.class);
        } catch (Refusal e) {
            LOG.warnf("Passing over offset %d of %s: %s", record.offset(), record.topic(), e.detail());
            return;
        }
        Long ended = signal.ended();
        if (ended != null) {
            gate.end(ended);
            endListeners.forEach(listener -> listener.accept(ended));
        } else if (signal.pauseMillis() != null) {
            gate.pause(signal.pauseMillis() - Math.max(0, System.currentTimeMillis() - record.timestamp()));
        }
    }
}
