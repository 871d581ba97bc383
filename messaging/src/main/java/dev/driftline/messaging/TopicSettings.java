package dev.driftline.messaging;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** How missing topics are created. A topic that exists is never changed. */
@ConfigMapping(prefix = "driftline.topics")
public interface TopicSettings {
    /** Bounds the useful number of replicas of a service. */
    @WithDefault("4")
    int partitions();

    /** Absent takes the broker's default. */
    Optional<Short> replicationFactor();

    /** Bounds how long a service may be down without losing work. */
    @WithDefault("7d")
    Duration retention();

    /** Of the topics of analyses and ranges. It bounds how long one of those may take. */
    @WithDefault("1d")
    Duration jobRetention();
}
