package dev.driftline.gateway.earthquake;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** Settings of the earthquake flow. */
@ConfigMapping(prefix = "driftline.earthquakes")
public interface EarthquakeSettings {
    /** An event that is older than this when it is first reported is labelled old. */
    @WithDefault("24h")
    Duration oldAfter();

    /** An event that is dated more than this after its report arrived is labelled future. */
    @WithDefault("5m")
    Duration futureAfter();

    /** A run that makes no progress for this long starts again. Each new attempt is given twice as long. */
    @WithDefault("5m")
    Duration stalledAfter();

    /** An update starts once no observation has come for this long. */
    @WithDefault("400ms")
    Duration observationsPause();
}
