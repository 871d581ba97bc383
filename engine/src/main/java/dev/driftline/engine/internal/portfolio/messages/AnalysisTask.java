package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.reassessment.Packed;
import java.util.List;

/**
 * Some chunks of a portfolio under some events. Its sums depend on nothing else, so it may be run twice.
 *
 * @param tail whether it belongs to the second pass, which repeats the worst years to find each building's share of them
 * @param tasks the number of tasks in its pass, which are numbered from 0
 * @param events the number of events or samples in the whole analysis
 * @param scales for each of the plan's cells, its value and then its occupants, which set the rounding of its sums
 * @param terms whether the portfolio has terms above single buildings. The task then has every chunk.
 * @param tables whether each building's sums are wanted
 */
public record AnalysisTask(
        boolean tail,
        int number,
        int tasks,
        AnalysisRequest request,
        int firstChunk,
        int chunks,
        int events,
        List<EventBatch> batches,
        Packed scales,
        boolean terms,
        boolean tables) {}
