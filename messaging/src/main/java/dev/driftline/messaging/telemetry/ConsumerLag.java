package dev.driftline.messaging.telemetry;

import static java.util.Objects.requireNonNull;

import dev.driftline.messaging.KafkaSettings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * How many records each of this service's groups has yet to commit. It asks the broker, as an autoscaler does: a
 * consumer's own figure stands still while the consumer is stuck, which is when it matters.
 */
@Singleton
class ConsumerLag {
    private static final Logger LOG = Logger.getLogger(ConsumerLag.class);
    private static final int PERIOD_SECONDS = 10;
    private static final int TIMEOUT_MILLIS = 5_000;

    private final Channels channels;
    private final KafkaSettings kafka;
    private final Map<Channels.Channel, Long> lags = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "consumer-lag");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable Admin admin;

    ConsumerLag(Channels channels, KafkaSettings kafka) {
        this.channels = channels;
        this.kafka = kafka;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // refresh handles its own faults, and shutdownNow ends it
    void start(@Observes StartupEvent event, MeterRegistry registry) {
        for (Channels.Channel channel : channels.all()) {
            Gauge.builder("driftline.consumer.lag", () -> lags.get(channel))
                    .description("Records that the whole group has yet to commit; NaN while Kafka does not answer")
                    .baseUnit("records")
                    .tags("topic", channel.topic(), "group", channel.group())
                    .register(registry);
        }
        timer.scheduleWithFixedDelay(this::refresh, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
        Admin open = admin;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }

    private void refresh() {
        for (Channels.Channel channel : channels.all()) {
            try {
                lags.put(channel, lagOf(channel, admin()));
            } catch (ExecutionException | RuntimeException e) {
                lags.remove(channel);
                LOG.debugf(e, "Cannot read the lag of %s", channel.group());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    private static long lagOf(Channels.Channel channel, Admin admin) throws ExecutionException, InterruptedException {
        String topic = channel.topic();
        int partitions = requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic))
                .partitions()
                .size();
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(channel.group())
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, ListOffsetsResultInfo> starts = offsets(admin, topic, partitions, OffsetSpec.earliest());
        long lag = 0;
        for (var end : offsets(admin, topic, partitions, OffsetSpec.latest()).entrySet()) {
            OffsetAndMetadata commit = committed.get(end.getKey());
            long start = requireNonNull(starts.get(end.getKey())).offset();
            lag += Math.max(0, end.getValue().offset() - Math.max(start, commit == null ? 0 : commit.offset()));
        }
        return lag;
    }

    private static Map<TopicPartition, ListOffsetsResultInfo> offsets(
            Admin admin, String topic, int partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        for (int partition = 0; partition < partitions; partition++) {
            wanted.put(new TopicPartition(topic, partition), which);
        }
        return admin.listOffsets(wanted).all().get();
    }

    private Admin admin() {
        Admin open = admin;
        if (open == null) {
            open = Admin.create(kafka.forClient(
                    AdminClientConfig.configNames(),
                    Map.of(
                            AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS,
                            AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS)));
            admin = open;
        }
        return open;
    }
}
