package dev.driftline.gateway.retention;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** How long data is kept. What has no setting is kept for good. */
@ConfigMapping(prefix = "driftline.retention")
public interface RetentionSettings {
    /** A building's superseded assessments, from when each was stored. */
    Optional<Duration> history();

    /** Drills and scenarios, from their last run. */
    Optional<Duration> drills();

    /** Imports' reports, with their rejected rows. */
    Optional<Duration> imports();

    /** Analyses that have ended, with their tables, from when each was started. */
    Optional<Duration> analyses();

    /** Failed records that have not been replayed. */
    Optional<Duration> failures();

    /** Idempotency keys, and the claims on ids that callers chose. */
    Optional<Duration> idempotencyKeys();

    /** Uploads that nothing pins, from when a later upload of their name replaced them. */
    Optional<Duration> referenceData();

    /** Alerts that the webhook gave up on. */
    @WithDefault("30d")
    Optional<Duration> abandonedDeliveries();

    /** The pause between two sweeps for one kind of data. */
    @WithDefault("6h")
    Duration interval();
}
