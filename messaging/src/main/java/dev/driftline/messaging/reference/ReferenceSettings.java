package dev.driftline.messaging.reference;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** Bounds on reference data. A number takes eight bytes of memory. */
@ConfigMapping(prefix = "driftline.reference")
public interface ReferenceSettings {
    /** The most numbers that one name may hold. */
    @WithDefault("5000000")
    int maxNumbers();

    /** The most ruptures that a source model may have when it is uploaded. */
    @WithDefault("100000000")
    long maxRuptures();

    /** How many numbers a replica keeps in memory. Past that, the least used uploads are dropped. */
    @WithDefault("15000000")
    long cachedNumbers();
}
