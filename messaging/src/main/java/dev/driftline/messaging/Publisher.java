package dev.driftline.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.json.Json;
import dev.driftline.messaging.analysis.messages.JobTopic;
import dev.driftline.messaging.telemetry.Tracing;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to Kafka, and returns only once the broker has acknowledged them all. All threads of a service share
 * its one producer. If Kafka does not answer in time it throws {@link Unavailable}, and the caller decides whether to
 * retry.
 */
@Singleton
public class Publisher {
    /** The largest record value. With its key and framing it stays under Kafka's default limit of 1 MiB. */
    public static final int LARGEST_EVENT = 1_000_000;

    private static final Map<String, Object> DEFAULTS = Map.of(
            ProducerConfig.ACKS_CONFIG, "all",
            ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true,
            ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4",
            ProducerConfig.BATCH_SIZE_CONFIG, 524_288,
            ProducerConfig.MAX_REQUEST_SIZE_CONFIG, 4 << 20,
            // Every send ends in a flush, so this delays nothing. It lets a batch go in one request.
            ProducerConfig.LINGER_MS_CONFIG, 200,
            ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000,
            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000,
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 12_000);

    private final KafkaProducer<byte[], byte[]> producer;
    private final Tracing tracing;

    Publisher(KafkaSettings kafka, Tracing tracing) {
        this.tracing = tracing;
        producer = new KafkaProducer<>(
                kafka.forClient(ProducerConfig.configNames(), DEFAULTS),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /**
     * Makes a record of a message.
     *
     * @throws Refusal if the message holds a number that is not finite, or is too large for Kafka
     */
    public static ProducerRecord<byte[], byte[]> record(Topic topic, String key, Object message) {
        return new ProducerRecord<>(topic.topicName(), key.getBytes(UTF_8), encode(topic.topicName(), message));
    }

    /** The same for a job's message. Without a partition, it goes to the one that the job's number gives. */
    public static ProducerRecord<byte[], byte[]> record(
            JobTopic topic, long job, @Nullable Integer partition, Object message) {
        return new ProducerRecord<>(
                topic.topicName(), partition, JobTopic.key(job), encode(topic.topicName(), message));
    }

    private static byte[] encode(String topic, Object message) {
        byte[] value = message instanceof byte[] bytes ? bytes : Json.write(message);
        if (value.length > LARGEST_EVENT) {
            throw new Refusal(
                    "too-large",
                    "The event for " + topic + " would be " + value.length + " bytes, past the limit of "
                            + LARGEST_EVENT + ".");
        }
        return value;
    }

    /**
     * The number of a topic's partitions.
     *
     * @throws Unavailable if the broker does not answer
     */
    public int partitions(String topic) {
        try {
            return producer.partitionsFor(topic).size();
        } catch (KafkaException e) {
            throw new Unavailable("Kafka", e);
        }
    }

    /**
     * Sends the records in order, and says where each was written.
     *
     * @throws Unavailable if any is not acknowledged in time; some may have been written all the same
     */
    public List<RecordMetadata> send(List<ProducerRecord<byte[], byte[]>> records) {
        if (records.isEmpty()) {
            return List.of();
        }
        tracing.joinCurrentTrace(records);
        try {
            List<Future<RecordMetadata>> sent = new ArrayList<>(records.size());
            for (ProducerRecord<byte[], byte[]> record : records) {
                Future<RecordMetadata> acknowledgement = producer.send(record);
                if (acknowledgement.isDone()) {
                    acknowledgement.get(); // fail now, or every later record would wait for its own timeout
                }
                sent.add(acknowledgement);
            }
            producer.flush();
            List<RecordMetadata> written = new ArrayList<>(sent.size());
            for (Future<RecordMetadata> acknowledgement : sent) {
                written.add(acknowledgement.get());
            }
            return written;
        } catch (ExecutionException e) {
            throw new Unavailable("Kafka", e.getCause());
        } catch (KafkaException e) {
            throw new Unavailable("Kafka", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Kafka", e);
        }
    }

    /** Sends submissions or reports, and gives the origin of each. */
    public List<Origin> submit(List<ProducerRecord<byte[], byte[]>> submissions) {
        return send(submissions).stream()
                .map(metadata ->
                        new Origin(Instant.ofEpochMilli(metadata.timestamp()), metadata.partition(), metadata.offset()))
                .toList();
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
