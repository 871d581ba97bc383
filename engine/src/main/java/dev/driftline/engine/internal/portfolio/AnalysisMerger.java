package dev.driftline.engine.internal.portfolio;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.engine.internal.portfolio.messages.Series;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import dev.driftline.engine.internal.portfolio.statistics.EventYears;
import dev.driftline.engine.internal.portfolio.statistics.Moments;
import dev.driftline.engine.internal.portfolio.statistics.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the sums of an analysis's tasks, and gives its result and its tables. Parts may come in any order and more than
 * once: the figures are the same to the last bit. It holds a few numbers for each building and for each cell and event,
 * and belongs to one thread. Asking for a figure before its pass is complete throws an {@link IllegalStateException}.
 */
public final class AnalysisMerger {

    /** The return period of the tail that is shared among the buildings. */
    private static final int TAIL = 250;

    private final AnalysisPlan plan;
    private final AnalysisRequest request;
    private final MergedSums sums;
    private @Nullable CellTotals cells;
    private @Nullable EventYears years;

    /** What one policy layer pays, in the currency of its compiled terms. {@code net} is null without treaties. */
    public record Layer(LossDistribution insured, @Nullable LossDistribution net) {}

    public AnalysisMerger(AnalysisPlan plan) {
        this.plan = plan;
        this.request = plan.request();
        this.sums = new MergedSums(plan);
    }

    /** Takes a part of either pass. */
    public void add(TaskSums part) {
        sums.add(part);
    }

    /** Whether the first pass has come whole. Only {@link #buildingLosses} needs the second. */
    public boolean complete() {
        return sums.complete(false);
    }

    /** The plan of the second pass, which samples the worst years again; null if there is no tail to share. */
    public @Nullable AnalysisPlan tailPlan() {
        List<List<Integer>> tails = List.copyOf(tails().values());
        return tails.isEmpty() ? null : plan.withTailYears(tails);
    }

    public AnalysisFigures figures() {
        List<Integer> all = cells().cellsOf(null);
        SampleTotals whole = cells().byEvent(all);
        List<AnalysisResult.Group> groups = plan.cells().stream()
                .map(AnalysisPlan.Cell::group)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .map(group -> new AnalysisResult.Group(group, totals(cells().cellsOf(group), samples(group))))
                .toList();
        return new AnalysisFigures(
                cells().buildings(),
                request.sourceModel() == null ? null : Long.valueOf(sums.events()),
                warnings(),
                totals(all, whole),
                distribution(whole.deathsBySample()),
                groups.isEmpty() ? null : groups);
    }

    /** The totals of a group, or with null of all buildings, in each sample or event. */
    public SampleTotals samples(@Nullable String group) {
        return cells().byEvent(cells().cellsOf(group));
    }

    /** The event loss table. */
    public Stream<EventLoss> eventLosses() {
        return new LossTables(plan, sums, cells()).events(samples(null));
    }

    /** The event loss table of one group. */
    public Stream<EventLoss> groupLosses(String group) {
        return new LossTables(plan, sums, cells()).events(samples(group));
    }

    /** Each building's means and share of the tail. Where there is a {@link #tailPlan}, its parts must have come. */
    public Stream<BuildingLoss> buildingLosses() {
        List<String> tails = List.copyOf(tails().keySet());
        if (!tails.isEmpty() && !sums.complete(true)) {
            throw new IllegalStateException("The second pass is not complete");
        }
        return new LossTables(plan, sums, cells())
                .buildings(request.sourceModel() == null ? sums.events() : request.yearsOrDefault(), tails);
    }

    /** A layer, by its number in the compiled terms. */
    public Layer layer(int layer) {
        return new Layer(layer(layer, Perspective.INSURED), cells().treaties() ? layer(layer, Perspective.NET) : null);
    }

    private LossDistribution layer(int layer, Perspective perspective) {
        if (layersByEvent()) {
            return distribution(sums.row(Series.Table.LAYER_BY_EVENT, layer, perspective));
        }
        double sum = sums.layerSum(layer, perspective, 1);
        double squares = sums.layerSum(layer, perspective, 2);
        if (request.lossRatio() != null) {
            return LossDistribution.exactly(sum);
        }
        return request.sourceModel() == null
                ? Moments.ofSamples(sum, squares, sums.events()).alone()
                : Moments.ofEvents(sum, squares, request.yearsOrDefault()).alone();
    }

    private boolean layersByEvent() {
        return AnalysisPlan.keepsLayersByEvent(requireNonNullElse(plan.layers(), 0), sums.events());
    }

    /** For each currency with a loss, the years of its tail. */
    private Map<String, List<Integer>> tails() {
        Map<String, List<Integer>> tails = new TreeMap<>();
        if (request.sourceModel() != null && plan.tables() && years().reaches(TAIL)) {
            for (SampleTotals.Money money : samples(null).currencies()) {
                tails.put(money.currency(), years().worst(money.groundUp().toArray(), TAIL));
            }
            tails.values().removeIf(List::isEmpty);
        }
        return tails;
    }

    private List<AnalysisResult.Total> totals(List<Integer> chosen, SampleTotals losses) {
        Map<String, SampleTotals.Money> priced = new HashMap<>();
        losses.currencies().forEach(money -> priced.put(money.currency(), money));
        List<AnalysisResult.Total> totals = new ArrayList<>();
        cells().byCurrency(chosen).forEach((currency, own) -> {
            SampleTotals.Money money = priced.get(currency);
            totals.add(new AnalysisResult.Total(
                    currency,
                    cells().amount(own, tally -> tally.reason() == null ? tally.exposed() : 0),
                    cells().amount(own, tally -> tally.reason() == null ? 0 : tally.exposed()),
                    money == null ? null : distribution(money.groundUp()),
                    money == null ? null : distribution(money.insured()),
                    money == null ? null : distribution(money.net())));
        });
        return totals;
    }

    private @Nullable LossDistribution distribution(@Nullable Packed byEvent) {
        return byEvent == null ? null : distribution(byEvent.toArray());
    }

    private LossDistribution distribution(double[] byEvent) {
        if (request.lossRatio() != null) {
            return LossDistribution.exactly(byEvent[0]);
        }
        return request.sourceModel() == null ? new Samples(byEvent).distribution() : years().distribution(byEvent);
    }

    private List<Warning> warnings() {
        Set<Warning> warnings = new LinkedHashSet<>();
        sums.reports().forEach(report -> warnings.addAll(report.warnings()));
        cells().byCurrency(cells().cellsOf(null)).forEach((currency, own) -> {
            double unpriced = cells().amount(own, ChunkReport.Tally::unpriced);
            if (unpriced > 0) {
                warnings.add(new Warning(
                        "unpriced",
                        String.format(
                                Locale.ROOT,
                                "No model prices %,.0f %s of the included buildings' value. The losses leave it out.",
                                unpriced,
                                currency)));
            }
        });
        if (request.lossRatio() == null && !layersByEvent()) {
            warnings.add(new Warning(
                    "layer-curves-omitted",
                    "Each policy layer has its mean and deviation only, since layers times events pass a million."));
        }
        return List.copyOf(warnings);
    }

    private CellTotals cells() {
        if (cells == null) {
            requireComplete();
            cells = new CellTotals(plan, sums);
        }
        return cells;
    }

    private EventYears years() {
        if (years == null) {
            requireComplete();
            years = new EventYears(
                    sums.eventRows().stream()
                            .flatMapToDouble(
                                    listed -> Arrays.stream(listed.years().toArray()))
                            .mapToInt(year -> (int) year)
                            .toArray(),
                    request.yearsOrDefault());
        }
        return years;
    }

    private void requireComplete() {
        if (!complete()) {
            throw new IllegalStateException("The first pass is not complete");
        }
    }
}
