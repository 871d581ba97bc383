package dev.driftline.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Kafka, through plain clients that know nothing of Driftline. Topics go by short names, such as submissions. */
public record Topics(String bootstrapServers) {
    private static final int OUTAGE_MILLIS = 300_000;

    public static String fullName(String topic) {
        return "driftline." + topic + ".v1";
    }

    /** Sends a JSON tree, or a string as it is, or null for a tombstone, and waits for the broker. */
    public RecordMetadata produce(String topic, @Nullable String key, @Nullable Object value) {
        return produce(List.of(new ProducerRecord<>(fullName(topic), key, value == null ? null : value.toString())))
                .get(0);
    }

    /** Sends records, and waits for the broker through any outage that ends. */
    public List<RecordMetadata> produce(List<ProducerRecord<String, String>> records) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                bootstrapServers,
                "max.block.ms",
                OUTAGE_MILLIS,
                "delivery.timeout.ms",
                OUTAGE_MILLIS);
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            List<RecordMetadata> written = new ArrayList<>();
            for (Future<RecordMetadata> sent :
                    records.stream().map(producer::send).toList()) {
                written.add(sent.get());
            }
            return written;
        } catch (ExecutionException e) {
            throw new AssertionError("Could not produce to " + records.get(0).topic(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while producing", e);
        }
    }

    /** How many records have ever been written to these topics. */
    public long written(List<String> topics) {
        try (KafkaConsumer<String, String> consumer = consumer(bootstrapServers)) {
            return topics.stream()
                    .flatMap(topic -> consumer.endOffsets(partitions(consumer, fullName(topic))).values().stream())
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    private static KafkaConsumer<String, String> consumer(String bootstrapServers) {
        Map<String, Object> settings = Map.of("bootstrap.servers", bootstrapServers, "fetch.max.wait.ms", 50);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    }

    private static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
        return consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** Begins to read what is written to a topic from now on. */
    public Watch watch(String topic) {
        return new Watch(bootstrapServers, fullName(topic));
    }

    /** The new records of a topic. */
    public static final class Watch implements AutoCloseable {
        private final String topic;
        private final KafkaConsumer<String, String> consumer;
        private final List<ConsumerRecord<String, String>> seen = new ArrayList<>();

        private Watch(String bootstrapServers, String topic) {
            this.topic = topic;
            consumer = consumer(bootstrapServers);
            List<TopicPartition> partitions = partitions(consumer, topic);
            consumer.assign(partitions);
            consumer.endOffsets(partitions).forEach(consumer::seek);
        }

        /** The first event with this key. */
        public JsonNode awaitKey(String key) {
            return first(record -> key.equals(record.key()));
        }

        /** The first event that is wanted. */
        public JsonNode awaitEvent(Predicate<JsonNode> wanted) {
            return first(record -> record.value() != null && wanted.test(Json.parse(record.value())));
        }

        /** Every event up to the topic's present end. */
        public List<JsonNode> all() {
            Instant deadline = Instant.now().plus(Stack.PATIENCE);
            consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
                while (consumer.position(partition) < end) {
                    assertThat(Instant.now()).as("the time to read %s", topic).isBefore(deadline);
                    consumer.poll(Duration.ofMillis(100)).forEach(seen::add);
                }
            });
            return seen.stream().map(record -> Json.parse(record.value())).toList();
        }

        private JsonNode first(Predicate<ConsumerRecord<String, String>> wanted) {
            Instant deadline = Instant.now().plus(Stack.PATIENCE);
            for (int next = 0; Instant.now().isBefore(deadline); ) {
                if (next == seen.size()) {
                    consumer.poll(Duration.ofMillis(100)).forEach(seen::add);
                } else if (wanted.test(seen.get(next++))) {
                    return Json.parse(seen.get(next - 1).value());
                }
            }
            throw new AssertionError("No such event among the " + seen.size() + " that came on " + topic);
        }

        @Override
        public void close() {
            consumer.close();
        }
    }
}
