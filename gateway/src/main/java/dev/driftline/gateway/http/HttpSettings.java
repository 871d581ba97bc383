package dev.driftline.gateway.http;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** Settings of the HTTP routes. */
@ConfigMapping(prefix = "driftline.http")
public interface HttpSettings {
    /** The most that {@code Prefer: wait} is granted. */
    @WithDefault("600s")
    Duration longestWait();
}
