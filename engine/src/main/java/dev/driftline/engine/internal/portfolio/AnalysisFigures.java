package dev.driftline.engine.internal.portfolio;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a finished analysis, as {@link AnalysisResult} shows them.
 *
 * @param events null unless they were drawn from a source model
 */
public record AnalysisFigures(
        AnalysisResult.Buildings buildings,
        @Nullable Long events,
        List<Warning> warnings,
        List<AnalysisResult.Total> totals,
        @Nullable LossDistribution deaths,
        @Nullable List<AnalysisResult.Group> groups) {}
