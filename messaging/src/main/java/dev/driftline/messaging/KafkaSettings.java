package dev.driftline.messaging;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The {@code kafka.*} settings, for the clients that Driftline makes itself. */
@Singleton
public class KafkaSettings {
    private final Map<String, Object> settings;

    KafkaSettings(@Identifier("default-kafka-broker") Map<String, Object> settings) {
        this.settings = settings;
    }

    /** A new admin client, which gives up on a request after this time. The caller closes it. */
    public Admin newAdmin(int timeoutMillis) {
        return Admin.create(forClient(
                AdminClientConfig.configNames(),
                Map.of(
                        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, timeoutMillis,
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, timeoutMillis)));
    }

    /**
     * A new consumer that belongs to no group. The caller assigns its partitions, and closes it.
     *
     * @param offsetReset its {@code auto.offset.reset}
     */
    public KafkaConsumer<byte[], byte[]> newReader(Map<String, Object> defaults, String offsetReset) {
        Map<String, Object> chosen = forClient(ConsumerConfig.configNames(), defaults);
        chosen.remove(ConsumerConfig.GROUP_ID_CONFIG);
        chosen.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, offsetReset);
        chosen.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return new KafkaConsumer<>(chosen, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** The defaults, overridden by those of the operator's settings that the client knows by {@code names}. */
    public Map<String, Object> forClient(Set<String> names, Map<String, Object> defaults) {
        Map<String, Object> chosen = new HashMap<>(defaults);
        settings.forEach((name, value) -> {
            if (names.contains(name)) {
                chosen.put(name, value);
            }
        });
        return chosen;
    }
}
