package dev.driftline.messaging.analysis;

import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Unavailable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads single records of a topic by their offsets, outside any consumer group. It is fastest for offsets that follow
 * each other. Threads take turns.
 */
public final class OffsetReader implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    // A fetch that waits for new records delays the next request on its connection, so it waits only briefly.
    private static final Map<String, Object> DEFAULTS =
            Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10, ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);

    private final KafkaSettings kafka;
    private final String topic;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private @Nullable TopicPartition assigned;
    private long next = -1;

    public OffsetReader(KafkaSettings kafka, String topic) {
        this.kafka = kafka;
        this.topic = topic;
    }

    /**
     * The record at an offset; empty if the topic no longer has one there.
     *
     * @throws Unavailable if the broker does not answer
     */
    public synchronized Optional<ConsumerRecord<byte[], byte[]>> read(int partition, long offset) {
        TopicPartition wanted = new TopicPartition(topic, partition);
        boolean follows = wanted.equals(assigned) && offset == next;
        next = -1;
        try {
            if (consumer == null) {
                consumer = kafka.newReader(DEFAULTS, "none");
            }
            if (!follows) {
                consumer.assign(List.of(wanted));
                assigned = wanted;
                consumer.seek(wanted, offset);
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(TIMEOUT)) {
                next = record.offset() + 1;
                return record.offset() == offset ? Optional.of(record) : Optional.empty();
            }
            throw new Unavailable("Kafka", null);
        } catch (OffsetOutOfRangeException gone) {
            return Optional.empty();
        } catch (KafkaException e) {
            throw new Unavailable("Kafka", e);
        }
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            consumer = null;
        }
    }
}
