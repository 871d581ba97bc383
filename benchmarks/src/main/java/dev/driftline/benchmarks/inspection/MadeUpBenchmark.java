package dev.driftline.benchmarks.inspection;

import static dev.driftline.benchmarks.Figures.report;

import dev.driftline.contracts.impact.SafetyTag;
import dev.driftline.engine.internal.observation.Assumptions;
import dev.driftline.engine.internal.observation.Posterior;
import dev.driftline.engine.internal.observation.StateRange;
import dev.driftline.engine.internal.observation.SurveyedBuilding;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compares the model with its plain form, which believes every report . */
@Command(
        name = "inspections-made-up",
        description = "How well inspections correct made-up earthquakes with a known truth.")
public final class MadeUpBenchmark implements Runnable {
    private static final int SWUNG_TOWNS = 5;
    private static final Assumptions PLAIN = new Assumptions(0);

    @Option(names = "--draws", description = "Earthquakes (${DEFAULT-VALUE}).")
    int draws = 20;

    @Option(names = "--inspections", description = "Inspections of each (${DEFAULT-VALUE}).")
    int count = 300;

    @Override
    public void run() {
        List<Town> towns = IntStream.range(0, draws)
                .mapToObj(draw -> MadeUpEarthquake.draw(new Random(draw * 7919L)))
                .toList();
        report(
                "No inspections",
                Town.describe(towns.stream().map(Town::withoutInspections).toList()));
        compare("Random", towns, (town, random) -> town.inspect(town.shuffled(random), count));
        report(
                "Down the list",
                measure(towns, Assumptions.USUAL, (town, random) -> town.inspect(town.downTheList(random), count)));
        report("Random, as tags", measure(towns, Assumptions.USUAL, (town, random) -> {
            Map<Integer, StateRange> seen = town.inspect(town.shuffled(random), count);
            seen.replaceAll((i, range) -> range.first() > 2 ? range : StateRange.of(SafetyTag.GREEN, 5));
            return seen;
        }));
        compare(
                "Random, 2% wrong",
                towns, (town, random) -> {
                    Map<Integer, StateRange> seen = town.inspect(town.shuffled(random), count);
                    seen.replaceAll(
                            (i, range) -> random.nextDouble() < 0.02 ? StateRange.of(random.nextInt(5)) : range);
                    return seen;
                });
        for (Assumptions assumptions : List.of(PLAIN, Assumptions.USUAL)) {
            report(
                    "One wrong report, " + name(assumptions),
                    String.format(
                            Locale.ROOT,
                            "raises its neighbours' heavy count %.2f times",
                            Math.exp(towns.stream()
                                    .limit(SWUNG_TOWNS)
                                    .mapToDouble(town -> Math.log(swing(town, assumptions)))
                                    .average()
                                    .orElseThrow())));
        }
    }

    private static void compare(
            String title, List<Town> towns, BiFunction<Town, Random, Map<Integer, StateRange>> inspections) {
        for (Assumptions assumptions : List.of(PLAIN, Assumptions.USUAL)) {
            report(title + ", " + name(assumptions), measure(towns, assumptions, inspections));
        }
    }

    private static String measure(
            List<Town> towns, Assumptions assumptions, BiFunction<Town, Random, Map<Integer, StateRange>> inspections) {
        Random random = new Random(1);
        return Town.describe(towns.stream()
                .map(town -> town.after(inspections.apply(town, random), assumptions, random))
                .toList());
    }

    /** The last building of the list is reported as destroyed. Its neighbours are those within about 2 km. */
    private double swing(Town town, Assumptions assumptions) {
        Map<Integer, StateRange> seen = town.inspect(town.shuffled(new Random(1)), count);
        int last = town.downTheList(new Random(1)).get(town.buildings().size() - 1);
        SurveyedBuilding reported = town.buildings().get(last);
        List<SurveyedBuilding> neighbours = town.buildings().stream()
                .filter(other -> Math.hypot(other.lat() - reported.lat(), other.lon() - reported.lon()) < 0.018)
                .toList();
        double before = heavyCount(town, neighbours, town.fit(seen, assumptions, new Random(1)));
        seen.put(last, StateRange.of(4));
        return heavyCount(town, neighbours, town.fit(seen, assumptions, new Random(1))) / before;
    }

    private static double heavyCount(Town town, List<SurveyedBuilding> buildings, Posterior posterior) {
        return buildings.stream()
                .mapToDouble(building -> town.heavy(posterior.probabilities(building)))
                .sum();
    }

    private static String name(Assumptions assumptions) {
        return assumptions.equals(PLAIN) ? "plain" : "Driftline";
    }
}
