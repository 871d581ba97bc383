package dev.driftline.engine.internal.portfolio.messages;

import org.jspecify.annotations.Nullable;

/**
 * Events of a source model, or samples of an earthquake. How events fall into batches is fixed by the request and the
 * model, whatever the tasks, and so is the order of every floating-point sum within a batch.
 *
 * @param first the number of its first event, from 0. In the second pass, it counts only the events of its tail.
 * @param tail in the second pass, the place in {@link AnalysisPlan#tailYears} of the tail that its events belong to
 * @param drawn null unless the events are a source model's
 */
public record EventBatch(
        int first, int count, int tail, @Nullable DrawnEvents drawn) {}
