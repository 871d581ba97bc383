package dev.driftline.messaging.reference;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Topic;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Unavailable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic's first partition on demand, outside any consumer group. One thread reads at a time. A thread that
 * waits 10 s for the lock or the broker gets {@link Unavailable}.
 */
public final class PartitionReader implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(100);

    // A fetch that waits for new records delays the next request on its connection, so it waits only briefly.
    private static final Map<String, Object> DEFAULTS = Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);

    private final KafkaSettings kafka;
    private final TopicPartition partition;
    private final ReentrantLock lock = new ReentrantLock(true);
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    public PartitionReader(KafkaSettings kafka, Topic topic) {
        this.kafka = kafka;
        this.partition = new TopicPartition(topic.topicName(), 0);
    }

    /**
     * Hands over the records from an offset, until the present end of the log or until {@code more} returns false.
     *
     * @return the offset to go on from
     * @throws Unavailable if the broker does not answer
     */
    public long read(long from, Predicate<ConsumerRecord<byte[], byte[]>> more) {
        try {
            if (!lock.tryLock(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new Unavailable("Kafka", null);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Kafka", e);
        }
        try {
            return read(consumer(), from, more);
        } catch (KafkaException e) {
            throw new Unavailable("Kafka", e);
        } finally {
            lock.unlock();
        }
    }

    private long read(KafkaConsumer<byte[], byte[]> log, long from, Predicate<ConsumerRecord<byte[], byte[]>> more) {
        long end = requireNonNull(log.endOffsets(List.of(partition), TIMEOUT).get(partition));
        log.seek(partition, from);
        long position = from;
        long lastProgress = System.nanoTime();
        while (position < end) {
            for (ConsumerRecord<byte[], byte[]> record : log.poll(POLL)) {
                if (!more.test(record)) {
                    return record.offset() + 1;
                }
            }
            long reached = log.position(partition, TIMEOUT);
            if (reached > position) {
                position = reached;
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > TIMEOUT.toNanos()) {
                throw new Unavailable("Kafka", null);
            }
        }
        return position;
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        if (consumer == null) {
            consumer = kafka.newReader(DEFAULTS, "earliest");
            consumer.assign(List.of(partition));
        }
        return consumer;
    }

    /** Leaves a consumer that is in use to the end of the process. */
    @Override
    public void close() {
        if (lock.tryLock()) {
            try {
                if (consumer != null) {
                    consumer.close(CloseOptions.timeout(Duration.ZERO));
                }
            } finally {
                lock.unlock();
            }
        }
    }
}
