package dev.driftline.messaging.analysis.messages;

import dev.driftline.contracts.check.Doc;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;

/** One task of a job. */
public record JobTask(
        long job,
        AnalysisTask task,

        @Doc("Of the task's own chunks, and of all the terms.")
        FrozenPart.Offsets frozen) {}
