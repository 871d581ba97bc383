package dev.driftline.gateway.retention;

import dev.driftline.contracts.Topic;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Unavailable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads the assessments' topics from where their consumers had committed when it was opened. So it sees all work that
 * was not in the database then, and all that has come since. It is for one thread, joins no consumer group, and throws
 * {@link Unavailable} if Kafka does not answer.
 */
final class WorkInFlight implements AutoCloseable {
    /** Each topic, with its consumer group. Where that group has no commit, the whole topic is read. */
    private static final Map<Topic, String> GROUPS = Map.of(
            Topic.SUBMISSIONS, "driftline.hazard-service",
            Topic.SOURCE_HAZARDS, "driftline.hazard-service.slow",
            Topic.SITE_HAZARDS, "driftline.fragility-service",
            Topic.SIMULATIONS, "driftline.fragility-service.slow",
            Topic.DAMAGE_MATRICES, "driftline.loss-service",
            Topic.SIMULATED_DAMAGE, "driftline.loss-service.slow",
            Topic.LOSS_VALUATIONS, "driftline.gateway.loss-valuations",
            Topic.FAILURES, "driftline.gateway.failures");

    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(100);

    private final KafkaConsumer<byte[], byte[]> consumer;

    WorkInFlight(KafkaSettings kafka) {
        Map<String, Object> settings =
                kafka.forClient(ConsumerConfig.configNames(), Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try (Admin admin = kafka.newAdmin((int) TIMEOUT.toMillis())) {
            Map<TopicPartition, Long> starts = committed(admin);
            consumer.assign(starts.keySet());
            starts.forEach(consumer::seek);
        } catch (ExecutionException | InterruptedException | KafkaException e) {
            consumer.close();
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new Unavailable("Kafka", e);
        }
    }

    private Map<TopicPartition, Long> committed(Admin admin) throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (Map.Entry<Topic, String> group : GROUPS.entrySet()) {
            Map<TopicPartition, OffsetAndMetadata> commits = admin.listConsumerGroupOffsets(group.getValue())
                    .partitionsToOffsetAndMetadata()
                    .get();
            for (PartitionInfo info : consumer.partitionsFor(group.getKey().topicName(), TIMEOUT)) {
                TopicPartition partition = new TopicPartition(info.topic(), info.partition());
                OffsetAndMetadata commit = commits.get(partition);
                offsets.put(partition, commit == null ? 0 : commit.offset());
            }
        }
        return offsets;
    }

    /** Shows the search each record that it has not yet been shown, up to the topics' present ends. */
    void readInto(PinSearch search) {
        try {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), TIMEOUT);
            long lastProgress = System.nanoTime();
            while (!reached(ends)) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    lastProgress = System.nanoTime();
                    if (record.value() != null && record.topic().equals(Topic.FAILURES.topicName())) {
                        search.lookInFailure(record.value());
                    } else if (record.value() != null) {
                        search.look(record.value());
                    }
                }
                if (System.nanoTime() - lastProgress > TIMEOUT.toNanos()) {
                    throw new Unavailable("Kafka", null);
                }
            }
        } catch (KafkaException e) {
            throw new Unavailable("Kafka", e);
        }
    }

    private boolean reached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey(), TIMEOUT) >= end.getValue());
    }

    @Override
    public void close() {
        consumer.close();
    }
}
