package dev.driftline.messaging.analysis.messages;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** What a gateway tells every replica that works on jobs. It has one of its two fields. */
@Doc("Either a job has ended, or all jobs must make way for an earthquake's list.")
public record JobSignal(
        @Doc("This job has finished, failed or been cancelled. Its remaining tasks are skipped.") @Nullable
        Long ended,

        @Doc("All jobs pause for this long after the record's timestamp. 0 lets them go on.") @Nullable
        Long pauseMillis) {}
