package dev.driftline.messaging;

import dev.driftline.contracts.Topic;
import dev.driftline.messaging.analysis.messages.JobTopic;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Creates the missing topics on the start-up thread, before any consumer subscribes. It waits while the broker is
 * unavailable. If the broker refuses a topic, the service does not start.
 */
@Singleton
public class TopicCreator {
    /** The observer priority at which the topics are made. SmallRye starts its channels at 1000. */
    public static final int PRIORITY = 100;

    private static final int TIMEOUT_MILLIS = 10_000;

    private final KafkaSettings kafka;
    private final TopicSettings settings;
    private final OutageRetry retry;

    TopicCreator(KafkaSettings kafka, TopicSettings settings, OutageRetry retry) {
        this.kafka = kafka;
        this.settings = settings;
        this.retry = retry;
    }

    void start(@Observes @Priority(PRIORITY) StartupEvent event) {
        retry.persist("create the topics", this::createMissing);
    }

    /** Each try has a new client, since one that has met a silent broker stays on that connection for five minutes. */
    private void createMissing() {
        try (Admin admin = kafka.newAdmin(TIMEOUT_MILLIS)) {
            Set<String> present = admin.listTopics().names().get();
            List<NewTopic> missing = Stream.concat(
                            Stream.of(Topic.values()).map(this::describe),
                            Stream.of(JobTopic.values()).map(this::describe))
                    .filter(topic -> !present.contains(topic.name()))
                    .toList();
            for (KafkaFuture<Void> created :
                    admin.createTopics(missing).values().values()) {
                awaitCreation(created);
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RetriableException) {
                throw new Unavailable("Kafka", e.getCause());
            }
            throw new IllegalStateException("Cannot create the topics: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Kafka", e);
        }
    }

    private static void awaitCreation(KafkaFuture<Void> created) throws ExecutionException, InterruptedException {
        try {
            created.get();
        } catch (ExecutionException e) {
            // The services start together, and another may have been first.
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }

    /** Kafka deletes whole segments only, so those of a topic that expires soon must be short too. */
    private NewTopic describe(JobTopic topic) {
        int partitions = topic.readByAll() ? 1 : settings.partitions();
        String retention = Long.toString(settings.jobRetention().toMillis());
        return new NewTopic(topic.topicName(), Optional.of(partitions), settings.replicationFactor())
                .configs(Map.of(TopicConfig.RETENTION_MS_CONFIG, retention, TopicConfig.SEGMENT_MS_CONFIG, retention));
    }

    private NewTopic describe(Topic topic) {
        if (topic.kind() == Topic.Kind.REFERENCE || topic == Topic.DELETIONS) {
            return new NewTopic(topic.topicName(), Optional.of(1), settings.replicationFactor())
                    .configs(Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
        }
        return new NewTopic(topic.topicName(), Optional.of(settings.partitions()), settings.replicationFactor())
                .configs(Map.of(
                        TopicConfig.RETENTION_MS_CONFIG,
                        Long.toString(settings.retention().toMillis())));
    }
}
