package dev.driftline.engine.internal.portfolio;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.engine.internal.portfolio.messages.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds the cells of a finished first pass into the result's currencies and groups, with the request's exchange rates. */
final class CellTotals {

    private final AnalysisPlan plan;
    private final MergedSums sums;
    private final boolean treaties;
    private final List<List<ChunkReport.Tally>> talliesByCell = new ArrayList<>();

    CellTotals(AnalysisPlan plan, MergedSums sums) {
        this.plan = plan;
        this.sums = sums;
        treaties = sums.reports().stream().anyMatch(ChunkReport::treaties);
        plan.cells().forEach(cell -> talliesByCell.add(new ArrayList<>()));
        sums.reports()
                .forEach(report -> report.tallies()
                        .forEach(tally -> talliesByCell.get(tally.cell()).add(tally)));
    }

    boolean treaties() {
        return treaties;
    }

    /** The cells of one group, or with null all cells. */
    List<Integer> cellsOf(@Nullable String group) {
        return IntStream.range(0, plan.cells().size())
                .filter(cell ->
                        group == null || group.equals(plan.cells().get(cell).group()))
                .boxed()
                .toList();
    }

    /** The currency in which the result gives a cell; null for buildings without an exposure. */
    @Nullable
    String currency(int cell) {
        String own = plan.cells().get(cell).currency();
        return own == null ? null : requireNonNullElse(plan.request().currency(), own);
    }

    double rate(int cell) {
        String own = plan.cells().get(cell).currency();
        return own == null ? 1 : AnalysisPlanner.exchangeRate(plan.request(), own);
    }

    /** In the order of the currencies' names. */
    Map<String, List<Integer>> byCurrency(List<Integer> cells) {
        Map<String, List<Integer>> byCurrency = new TreeMap<>();
        for (int cell : cells) {
            String currency = currency(cell);
            if (currency != null) {
                byCurrency.computeIfAbsent(currency, first -> new ArrayList<>()).add(cell);
            }
        }
        return byCurrency;
    }

    Stream<ChunkReport.Tally> tallies(List<Integer> cells) {
        return cells.stream().flatMap(cell -> talliesByCell.get(cell).stream());
    }

    /** An amount of the cells' buildings, which must all be in one currency of the result. */
    double amount(List<Integer> cells, ToDoubleFunction<ChunkReport.Tally> amount) {
        return tallies(cells)
                .mapToDouble(tally -> rate(tally.cell()) * amount.applyAsDouble(tally))
                .sum();
    }

    /** A currency whose buildings are all excluded is left out. */
    SampleTotals byEvent(List<Integer> cells) {
        List<SampleTotals.Money> money = new ArrayList<>();
        byCurrency(cells).forEach((currency, own) -> {
            if (tallies(own).anyMatch(tally -> tally.reason() == null)) {
                boolean insured = tallies(own).anyMatch(ChunkReport.Tally::insured);
                money.add(new SampleTotals.Money(
                        currency,
                        byEvent(own, Perspective.GROUND_UP),
                        insured ? byEvent(own, Perspective.INSURED) : null,
                        insured && treaties ? byEvent(own, Perspective.NET) : null));
            }
        });
        return new SampleTotals(
                money, tallies(cells).anyMatch(ChunkReport.Tally::deaths) ? byEvent(cells, Perspective.DEATHS) : null);
    }

    AnalysisResult.Buildings buildings() {
        Map<Warning, List<ChunkReport.Tally>> byReason =
                new TreeMap<>(Comparator.comparing(Warning::code).thenComparing(Warning::detail));
        long included = 0;
        for (ChunkReport.Tally tally : tallies(cellsOf(null)).toList()) {
            if (tally.reason() == null) {
                included += tally.buildings();
            } else {
                byReason.computeIfAbsent(tally.reason(), first -> new ArrayList<>())
                        .add(tally);
            }
        }
        List<AnalysisResult.Exclusion> exclusions = new ArrayList<>();
        byReason.forEach((reason, tallies) -> exclusions.add(exclusion(reason, tallies)));
        return new AnalysisResult.Buildings(included, plan.buildings() - included, exclusions);
    }

    private AnalysisResult.Exclusion exclusion(Warning reason, List<ChunkReport.Tally> tallies) {
        Map<String, Double> values = new TreeMap<>();
        for (ChunkReport.Tally tally : tallies) {
            String currency = currency(tally.cell());
            if (currency != null) {
                values.merge(currency, rate(tally.cell()) * tally.exposed(), Double::sum);
            }
        }
        return new AnalysisResult.Exclusion(
                reason.code(),
                reason.detail(),
                tallies.stream().mapToLong(ChunkReport.Tally::buildings).sum(),
                values.entrySet().stream()
                        .map(value -> new AnalysisResult.Amount(value.getKey(), value.getValue()))
                        .toList());
    }

    private Packed byEvent(List<Integer> cells, Perspective perspective) {
        double[] totals = new double[sums.events()];
        for (int cell : cells) {
            double rate = perspective == Perspective.DEATHS ? 1 : rate(cell);
            double[] own = sums.row(Series.Table.CELL_BY_EVENT, cell, perspective);
            Arrays.setAll(totals, event -> totals[event] + rate * own[event]);
        }
        return Packed.of(totals);
    }
}
