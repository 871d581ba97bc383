package dev.driftline.gateway.console.chart;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.StateMatrix;
import dev.driftline.contracts.result.UploadedModel;
import dev.driftline.gateway.console.Formats;
import dev.driftline.gateway.console.chart.Chart.Axis;
import dev.driftline.gateway.console.chart.Chart.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.jspecify.annotations.Nullable;

/** Traces a published fragility, and the runs that it was fitted to. No figure of a result comes from here. */
final class FragilityCharts {
    private static final int POINTS = 101;
    private static final double MOST_SHAKING_IN_MEDIANS = 2;

    private FragilityCharts() {}

    static String shaking(Measure im) {
        return im.unit().isEmpty() ? im.name() : im.name() + " (" + im.unit() + ")";
    }

    static List<Chart> of(Fragility fragility) {
        List<Chart> charts = new ArrayList<>();
        Fragility.Fit fit = fragility.fit();
        if (fit != null && fit.points() != null) {
            charts.add(runs(fragility.im(), fit, fit.points()));
        }
        if (fragility.uploaded() != null) {
            fragility.uploaded().functions().forEach(function -> charts.add(uploaded(function, fragility.states())));
            return charts;
        }
        List<Series> curves = curves(fragility);
        if (!curves.isEmpty()) {
            charts.add(new Chart(
                    "Fragility curves",
                    "The chance of reaching each state of damage at a given shaking.",
                    Axis.linear(shaking(fragility.im())),
                    Axis.linear("Chance (%)"),
                    curves));
        }
        return charts;
    }

    /** Each function of an uploaded set has a chart of its own. */
    private static Chart uploaded(UploadedModel.Weighted function, List<String> states) {
        FragilitySet.Curves curves = function.curves();
        Axis x = Axis.linear(shaking(curves.im()));
        String weight = "Its weight in this building is " + Formats.percent(function.weight()) + ".";
        if (curves instanceof FragilitySet.Vulnerability ratios) {
            return new Chart(
                    "Vulnerability: " + function.id(),
                    weight,
                    x,
                    Axis.linear("Mean loss (% of value)"),
                    List.of(Series.line(
                            "Mean loss", ratios.levels(), ratios.means().map(mean -> 100 * mean))));
        }
        List<Series> series = new ArrayList<>();
        double limit = 0;
        for (int i = 0; i < states.size() - 1; i++) {
            if (curves instanceof FragilitySet.Discrete table) {
                limit = table.noDamageLimit();
                series.add(Series.line(
                        states.get(i + 1), table.levels(), table.poes().get(i).map(poe -> 100 * poe)));
            } else if (curves instanceof FragilitySet.Continuous smooth) {
                limit = smooth.noDamageLimit();
                series.add(lognormal(
                        states.get(i + 1),
                        List.of(new Fragility.Part("", 1, smooth.medians(), smooth.betas(), null)),
                        i));
            }
        }
        return new Chart(
                "Fragility curves: " + function.id(),
                weight,
                x,
                Axis.linear("Chance (%)"),
                series,
                limit > 0 ? new Chart.Band("No damage", 0, limit) : null);
    }

    private static Chart runs(Measure im, Fragility.Fit fit, Fragility.Points points) {
        DoubleStream.Builder levels = DoubleStream.builder();
        DoubleStream.Builder drifts = DoubleStream.builder();
        for (List<@Nullable Double> record : points.lnDrifts()) {
            for (int i = 0; i < record.size(); i++) {
                Double lnDrift = record.get(i);
                if (lnDrift != null) {
                    levels.add(points.levels().get(i));
                    drifts.add(100 * Math.exp(lnDrift));
                }
            }
        }
        Doubles ends = Doubles.of(points.levels().get(0), points.levels().last());
        return new Chart(
                "Analysis runs and their fit",
                "%d records. The line is ln drift = %.4f + %.4f ln %s."
                        .formatted(points.records(), fit.intercept(), fit.slope(), im),
                Axis.log(shaking(im)),
                Axis.log("Peak storey drift (%)"),
                List.of(
                        new Series(
                                "Runs",
                                Chart.Mark.POINTS,
                                Doubles.of(levels.build().toArray()),
                                Doubles.of(drifts.build().toArray())),
                        Series.line(
                                "Fit",
                                ends,
                                ends.map(level -> 100 * Math.exp(fit.intercept()) * Math.pow(level, fit.slope())))));
    }

    private static List<Series> curves(Fragility fragility) {
        List<Fragility.Part> parts = requireNonNullElse(fragility.parts(), List.of());
        if (fragility.medians() != null && fragility.betas() != null) {
            parts = List.of(new Fragility.Part("", 1, fragility.medians(), fragility.betas(), null));
        }
        List<Series> curves = new ArrayList<>();
        StateMatrix matrix = fragility.matrix();
        for (int state = 1; state < fragility.states().size(); state++) {
            String name = fragility.states().get(state);
            if (matrix != null) {
                int first = state;
                curves.add(Series.line(
                        name,
                        matrix.levels(),
                        Doubles.generate(
                                matrix.levels().size(),
                                row -> 100
                                        * matrix.rows().get(row).stream()
                                                .skip(first)
                                                .sum())));
            } else if (!parts.isEmpty()) {
                curves.add(lognormal(name, parts, state - 1));
            }
        }
        return curves;
    }

    /** Where curves cross, the milder is raised to the worse, as it is in the result. */
    private static Series lognormal(String name, List<Fragility.Part> parts, int limitState) {
        double most = MOST_SHAKING_IN_MEDIANS
                * parts.stream()
                        .mapToDouble(part -> part.medians().last())
                        .max()
                        .orElseThrow();
        Doubles levels = Doubles.generate(POINTS, i -> most * i / (POINTS - 1));
        return Series.line(
                name,
                levels,
                levels.map(level -> 100
                        * parts.stream()
                                .mapToDouble(part -> part.share()
                                        * IntStream.range(
                                                        limitState,
                                                        part.medians().size())
                                                .mapToDouble(i -> LogNormalDistribution.of(
                                                                Math.log(part.medians()
                                                                        .get(i)),
                                                                part.betas().get(i))
                                                        .cumulativeProbability(level))
                                                .max()
                                                .orElse(0))
                                .sum()));
    }
}
