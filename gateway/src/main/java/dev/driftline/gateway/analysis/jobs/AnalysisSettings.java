package dev.driftline.gateway.analysis.jobs;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** Settings of analyses. The time for a stall holds for ranges too. */
@ConfigMapping(prefix = "driftline.analyses")
public interface AnalysisSettings {
    @WithDefault("100000")
    int maxSamples();

    @WithDefault("1000000")
    int maxYears();

    /** The default heaps hold an analysis of this many. */
    @WithDefault("1200000")
    long maxBuildings();

    /** The bound on buildings times events or samples. */
    @WithDefault("100000000000")
    long maxWork();

    /** The unfinished analyses of one portfolio. */
    @WithDefault("50")
    int maxPending();

    /** A job starts again once neither it nor any job ahead of it has finished a task for this long. */
    @WithDefault("5m")
    Duration stalledAfter();

    /** Read by loss-service. It is listed here since the services may share one environment. */
    Optional<Integer> threads();
}
