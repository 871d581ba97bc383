package dev.driftline.gateway.analysis.jobs;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A row of the table {@code jobs}.
 *
 * @param attempt 1 for the owner's first job
 * @param startedAt when the first attempt began
 * @param error why it is failing
 */
record Job(
        long id,
        JobKind kind,
        long owner,
        JobState state,
        int attempt,
        Instant startedAt,
        @Nullable String error) {}
