package dev.driftline.engine;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.AnalysisFigures;
import dev.driftline.engine.internal.portfolio.AnalysisMerger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@link Engine#analyze}. Its tables are worked out as they are read, so it belongs to one thread. */
public final class PortfolioRisk {

    private final AnalysisMerger merger;
    private final AnalysisFigures figures;

    PortfolioRisk(AnalysisMerger merger) {
        this.merger = merger;
        this.figures = merger.figures();
    }

    /** One for each currency, or one in all if the request names a currency. */
    public List<AnalysisResult.Total> totals() {
        return figures.totals();
    }

    /** Null unless an included building has occupants, and a model for them. */
    public @Nullable LossDistribution deaths() {
        return figures.deaths();
    }

    /** Empty unless the request has {@code groupBy}. */
    public List<AnalysisResult.Group> groups() {
        return requireNonNullElse(figures.groups(), List.of());
    }

    /** How many buildings were included, and why the rest were not. */
    public AnalysisResult.Buildings buildings() {
        return figures.buildings();
    }

    public List<Warning> warnings() {
        return figures.warnings();
    }

    /** The event loss table: a row for each event or sample, and each currency. */
    public Stream<EventLoss> eventLosses() {
        return merger.eventLosses();
    }

    /** Each building's mean losses and its share of the 250-year tail, in the order in which they were given. */
    public Stream<BuildingLoss> buildingLosses() {
        return merger.buildingLosses();
    }
}
