package dev.driftline.messaging.reference;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** Bounds on the memory that reference data takes. A number takes eight bytes. */
@ConfigMapping(prefix = "driftline.reference")
public interface ReferenceSettings {
    /** The most numbers that one name may hold. */
    @WithDefault("5000000")
    int maxNumbers();

    /** How many numbers a replica keeps in memory. Past that, the uploads that were used least lately go. */
    @WithDefault("15000000")
    long cachedNumbers();
}
