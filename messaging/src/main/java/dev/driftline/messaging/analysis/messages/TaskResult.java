package dev.driftline.messaging.analysis.messages;

import dev.driftline.contracts.check.Doc;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import org.jspecify.annotations.Nullable;

/** A part of a task's sums, or else the error that fails its job. */
public record TaskResult(
        long job,
        @Nullable TaskSums sums,

        @Doc("Why the job fails, in words for its user.") @Nullable
        String error) {}
