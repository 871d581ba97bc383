package dev.driftline.gateway.platform.http;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** Settings of the HTTP routes. */
@ConfigMapping(prefix = "driftline.http")
public interface HttpSettings {
    /** The most that {@code Prefer: wait} is granted. */
    @WithDefault("600s")
    Duration longestWait();

    /** How long the hazard at the sites of one request may take to compute. */
    @WithDefault("60s")
    Duration longestHazard();

    /** The uploads of each kind that are read at a time: imports, reference files, earthquakes. */
    @WithDefault("8")
    int filesAtOnce();

    /** The bytes of the submissions, or of a page's forms, that are read at a time. */
    @WithDefault("2000000")
    int bytesAtOnce();
}
