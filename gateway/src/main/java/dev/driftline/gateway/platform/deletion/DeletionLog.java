package dev.driftline.gateway.platform.deletion;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.event.Deletion;
import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.Unavailable;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Carries out deletions, on the caller's thread, and puts them on the deletions topic.
 *
 * <p>A deletion is committed to the database first, in one transaction that reads where the input topic ends. Writers
 * wait for that transaction, so all that is stored before it is deleted, and nothing that is stored after it. If Kafka
 * fails before the commit, nothing is deleted. If it fails afterwards, or the gateway dies, a thread of any gateway
 * publishes the deletion later.
 */
@Singleton
public class DeletionLog {
    private static final int KAFKA_TIMEOUT_MILLIS = 5_000;
    private static final Duration BETWEEN_RETRIES = Duration.ofSeconds(5);

    private final Database database;
    private final Publisher publisher;
    private final KafkaSettings kafka;
    private final Map<Deletion.Subject, Counter> counters = new EnumMap<>(Deletion.Subject.class);
    private @Nullable Worker worker;

    DeletionLog(Database database, Publisher publisher, KafkaSettings kafka, MeterRegistry meters) {
        this.database = database;
        this.publisher = publisher;
        this.kafka = kafka;
        for (Deletion.Subject subject : Deletion.Subject.values()) {
            counters.put(
                    subject,
                    Counter.builder("driftline.deletions")
                            .description("Portfolios and earthquakes that were deleted")
                            .tag("subject", subject.label())
                            .register(meters));
        }
    }

    /** The names of something that exists, as {@link Deletion} holds them. */
    public record Target(List<String> names, boolean drill) {}

    void start(@Observes StartupEvent event) {
        worker = Worker.polling("publisher of deletions", BETWEEN_RETRIES, () -> {
            publishUnsent();
            return false;
        });
    }

    void stop(@Observes ShutdownEvent event) {
        if (worker != null) {
            worker.close();
        }
    }

    /**
     * Deletes what {@code find} finds, and returns once Kafka has acknowledged the deletion.
     *
     * @return false if it found nothing
     * @throws Unavailable if it may not have been deleted
     */
    public boolean delete(Deleter deleter, Deletion.Cause cause, Database.Work<Optional<Target>> find) {
        // Looking and connecting first keeps the lock short, and leaves it alone for an unknown name or in an outage.
        boolean deleted = false;
        if (database.transaction(find).isPresent()) {
            Topic input = deleter.subject() == Deletion.Subject.PORTFOLIO ? Topic.SUBMISSIONS : Topic.EARTHQUAKES;
            try (Admin admin = kafka.newAdmin(KAFKA_TIMEOUT_MILLIS)) {
                List<TopicPartition> partitions = partitions(admin, input);
                List<TopicPartition> ofObservations = partitions(admin, Topic.OBSERVATIONS);
                deleted = database.transaction(sql -> {
                    DeletionStore.lock(sql, deleter.subject());
                    Optional<Target> target = find.apply(sql);
                    if (target.isPresent()) {
                        Deletion deletion = new Deletion(
                                UUID.randomUUID().toString(),
                                deleter.subject(),
                                target.get().names(),
                                target.get().drill(),
                                cause,
                                Instant.now(),
                                end(admin, partitions),
                                end(admin, ofObservations));
                        DeletionStore.save(sql, deletion, false);
                        deleter.apply(sql, deletion);
                    }
                    return target.isPresent();
                });
            }
        }
        if (deleted) {
            requireNonNull(counters.get(deleter.subject())).increment();
        }
        publishUnsent(); // also for the retry of a request whose deletion was committed and not published
        return deleted;
    }

    /** Writes to the first partition, however many an operator has made, since only that one is read. */
    private void publishUnsent() {
        database.write(sql -> publisher.send(DeletionStore.claimUnsent(sql).stream()
                .map(deletion -> Publisher.record(Topic.DELETIONS, deletion.id(), deletion))
                .map(record -> new ProducerRecord<>(record.topic(), 0, record.key(), record.value()))
                .toList()));
    }

    private static List<TopicPartition> partitions(Admin admin, Topic topic) {
        String name = topic.topicName();
        int count = requireNonNull(answer(admin.describeTopics(List.of(name)).allTopicNames())
                        .get(name))
                .partitions()
                .size();
        return IntStream.range(0, count)
                .mapToObj(number -> new TopicPartition(name, number))
                .toList();
    }

    private static Deletion.TopicEnd end(Admin admin, List<TopicPartition> partitions) {
        List<Long> offsets = list(admin, partitions, OffsetSpec.latest())
                .map(ListOffsetsResultInfo::offset)
                .toList();
        long latest = list(admin, partitions, OffsetSpec.maxTimestamp())
                .mapToLong(ListOffsetsResultInfo::timestamp)
                .reduce(System.currentTimeMillis(), Math::max); // later than the records that have expired
        return new Deletion.TopicEnd(offsets, Instant.ofEpochMilli(latest));
    }

    private static Stream<ListOffsetsResultInfo> list(Admin admin, List<TopicPartition> partitions, OffsetSpec wanted) {
        Map<TopicPartition, ListOffsetsResultInfo> found = answer(admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> wanted)))
                .all());
        return partitions.stream().map(partition -> requireNonNull(found.get(partition)));
    }

    private static <T> T answer(KafkaFuture<T> request) {
        try {
            return request.get();
        } catch (ExecutionException e) {
            throw new Unavailable("Kafka", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Kafka", e);
        }
    }
}
