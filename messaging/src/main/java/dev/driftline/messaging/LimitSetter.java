package dev.driftline.messaging;

import dev.driftline.contracts.check.Limits;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;

/** Puts the configured limits in force, before any request or record is read. */
class LimitSetter {
    void start(@Observes @Priority(1) StartupEvent event, SubmissionLimits limits) {
        Limits.enforce(new Limits(limits.maxDepth(), limits.maxSamples()));
    }
}
