package dev.driftline.engine.internal.portfolio.messages;

import java.util.List;

/**
 * One part of what a task found. The pass, the task and the part identify it.
 *
 * @param tasks the number of tasks in the pass
 * @param parts the number of parts of the task, which are numbered from 0
 * @param events the number of events or samples in the whole analysis
 */
public record TaskSums(
        boolean tail,
        int task,
        int tasks,
        int part,
        int parts,
        int events,
        List<Series> series,
        List<ChunkReport> reports,
        List<EventRows> eventRows) {}
