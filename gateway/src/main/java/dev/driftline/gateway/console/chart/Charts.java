package dev.driftline.gateway.console.chart;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Depreciated;
import dev.driftline.contracts.result.Histogram;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.RetrofitBenefit;
import dev.driftline.contracts.result.Scenario;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.gateway.console.chart.Chart.Axis;
import dev.driftline.gateway.console.chart.Chart.Series;
import dev.driftline.gateway.console.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses the charts of a building's report from what its assessment holds. */
public final class Charts {
    private Charts() {}

    /** By section of the report: {@code structure} and {@code loss}. */
    public static Map<String, List<Chart>> of(Assessment assessment) {
        List<Chart> structure = new ArrayList<>();
        Shaking hazard = assessment.hazard();
        if (hazard != null
                && hazard.levels() != null
                && hazard.annualRates() != null
                && hazard.levels().size() > 1) {
            structure.add(hazardCurve("Hazard curve", hazard.im(), hazard.levels(), hazard.annualRates()));
        }
        if (hazard != null && hazard.otherMeasures() != null) {
            hazard.otherMeasures().stream()
                    .filter(other -> other.levels().size() > 1)
                    .forEach(other -> structure.add(hazardCurve(
                            "Hazard curve in " + other.im(), other.im(), other.levels(), other.annualRates())));
        }
        if (assessment.fragility() != null) {
            structure.addAll(FragilityCharts.of(assessment.fragility()));
        }
        if (assessment.response() != null) {
            structure.add(histogram(
                    "Peak displacement",
                    "The beam's largest displacement, over the samples.",
                    "Displacement (m)",
                    assessment.response().distribution()));
        }
        Loss loss = assessment.loss();
        return Map.of("structure", structure, "loss", loss == null ? List.of() : lossCharts(assessment, loss));
    }

    private static Chart hazardCurve(String title, Measure im, Doubles levels, Doubles rates) {
        // The zeros that may end a curve have no place on a logarithmic axis.
        int exceeded = (int) rates.stream().filter(rate -> rate > 0).count();
        return new Chart(
                title,
                "How often each level of shaking is exceeded at the site.",
                Axis.log(FragilityCharts.shaking(im)),
                Axis.log("Exceedances per year"),
                List.of(Series.line(
                        "Hazard", Doubles.generate(exceeded, levels::get), Doubles.generate(exceeded, rates::get))));
    }

    private static List<Chart> lossCharts(Assessment assessment, Loss loss) {
        List<Chart> charts = new ArrayList<>();
        String currency = " (" + loss.currency() + ")";
        if (assessment.analysis() != null) {
            Depreciated depreciated = assessment.depreciated();
            charts.add(new Chart(
                    "Value over time",
                    depreciated == null
                            ? "No depreciation was given, so the building keeps its value."
                            : "The depreciated value that the expected loss is priced on.",
                    Axis.linear("Years from now"),
                    Axis.linear("Value" + currency),
                    List.of(
                            depreciated == null
                                    ? Series.line(
                                            "Value",
                                            Doubles.of(0, assessment.analysis().yearsOrDefault()),
                                            Doubles.of(loss.value(), loss.value()))
                                    : Series.line("Value", depreciated.years(), depreciated.values()))));
        }
        List<Loss.Step> steps = loss.exceedance().stream()
                .filter(step -> step.probability() > 0)
                .toList();
        if (!steps.isEmpty()) {
            charts.add(exceedance(assessment, steps, currency));
        }
        if (loss.distribution() != null) {
            charts.add(histogram(
                    "Loss distribution", "The samples that have a loss.", "Loss" + currency, loss.distribution()));
        }
        List<Scenario> scenarios = assessment.scenarios();
        if (scenarios != null && !scenarios.isEmpty()) {
            charts.add(new Chart(
                    "Loss in each scenario",
                    "LD is limited, ED extended and XD extreme damage.",
                    Axis.of("Scenario", scenarios.stream().map(Scenario::name).toList()),
                    Axis.linear("Loss" + currency),
                    List.of(Series.bars(
                            "Loss",
                            Doubles.generate(
                                    scenarios.size(),
                                    i -> requireNonNull(scenarios.get(i).loss()))))));
        }
        RetrofitBenefit retrofit = assessment.retrofit();
        if (retrofit != null) {
            charts.add(new Chart(
                    "With and without the retrofit",
                    "The retrofit pays if it lowers the expected loss by more than it costs.",
                    Axis.of("", List.of("Loss as it is", "Loss after", "Its cost")),
                    Axis.linear("Amount" + currency),
                    List.of(Series.bars(
                            "Amount", Doubles.of(loss.expected(), retrofit.expectedLoss(), retrofit.cost())))));
        }
        return charts;
    }

    /** Each step holds from the loss before it up to its own. */
    private static Chart exceedance(Assessment assessment, List<Loss.Step> steps, String currency) {
        int points = 2 * steps.size();
        Doubles losses = Doubles.generate(
                points, i -> i == 0 ? 0 : steps.get((i - 1) / 2).loss());
        Policy policy = assessment.consequences() == null
                ? null
                : assessment.consequences().policy();
        Chart.Band band = null;
        // With terms on its parts, what a policy pays is no one band of the whole loss.
        if (policy != null && policy.isPlain() && policy.coverages() == null && policy.propertyDamage() == null) {
            double from = requireNonNullElse(policy.deductible(), 0.0);
            band = new Chart.Band(
                    "Policy pays",
                    from,
                    policy.limit() == null ? Math.max(from, losses.last()) : from + policy.limit());
        }
        String period = assessment.analysis() == null
                ? "in this event"
                : "in " + Formats.figure(assessment.analysis().yearsOrDefault()) + " years";
        return new Chart(
                "Loss exceedance",
                "The chance of an earthquake that costs at least each amount."
                        + (band == null ? "" : " The shaded band is the policy's layer."),
                Axis.linear("Loss" + currency),
                Axis.log("Chance " + period + " (%)"),
                List.of(Series.line(
                        "Chance",
                        losses,
                        Doubles.generate(points, i -> 100 * steps.get(i / 2).probability()))),
                band);
    }

    private static Chart histogram(String title, String caption, String axis, Histogram histogram) {
        List<String> upperEdges = IntStream.range(1, histogram.edges().size())
                .mapToObj(i -> Formats.figure(histogram.edges().get(i)))
                .toList();
        return new Chart(
                title,
                caption,
                Axis.of(axis + ", up to", upperEdges),
                Axis.linear("Share of all samples (%)"),
                List.of(Series.bars("Share", histogram.probabilities().map(share -> 100 * share))));
    }
}
