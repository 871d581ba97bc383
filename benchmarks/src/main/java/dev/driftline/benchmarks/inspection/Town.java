package dev.driftline.benchmarks.inspection;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.impact.CountInterval;
import dev.driftline.engine.internal.observation.Assumptions;
import dev.driftline.engine.internal.observation.CountSpread;
import dev.driftline.engine.internal.observation.Posterior;
import dev.driftline.engine.internal.observation.StateRange;
import dev.driftline.engine.internal.observation.SurveyedBuilding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Buildings whose true damage is known, with Driftline's list of them. All have one scale, on which {@code firstHeavy} and
 * the states above it are called heavy.
 */
record Town(List<SurveyedBuilding> buildings, List<Integer> states, int firstHeavy) {
    /** As many as the gateway samples. */
    private static final int SAMPLE = 10_000;

    /** How an estimate did on the buildings that were not inspected. The error is a share of the true count. */
    record Score(double brier, double error, boolean covered) {}

    /** The buildings' numbers in a random order. */
    List<Integer> shuffled(Random random) {
        List<Integer> order =
                IntStream.range(0, buildings.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        return order;
    }

    /** The buildings' numbers, worst first. */
    List<Integer> downTheList(Random random) {
        List<Integer> order = shuffled(random);
        order.sort(Comparator.comparingDouble(i -> -listScore(i)));
        return order;
    }

    /** The true states of the first so many buildings. */
    Map<Integer, StateRange> inspect(List<Integer> order, int count) {
        return order.stream()
                .limit(count)
                .collect(
                        Collectors.toMap(i -> i, i -> StateRange.of(states.get(i)), (one, other) -> one, HashMap::new));
    }

    Score withoutInspections() {
        return score(Map.of(), building -> building.listed().toArray(), null);
    }

    /** Fits the inspections and a random sample, as the gateway does. */
    Posterior fit(Map<Integer, StateRange> seen, Assumptions assumptions, Random random) {
        List<SurveyedBuilding> given = new ArrayList<>();
        seen.forEach((i, range) -> given.add(buildings.get(i).seenAs(range)));
        shuffled(random).stream()
                .limit(SAMPLE)
                .filter(i -> !seen.containsKey(i))
                .forEach(i -> given.add(buildings.get(i)));
        return new Posterior(given, Math.min(1, (double) SAMPLE / buildings.size()), assumptions);
    }

    Score after(Map<Integer, StateRange> seen, Assumptions assumptions, Random random) {
        Posterior posterior = fit(seen, assumptions, random);
        return score(seen, posterior::probabilities, posterior.spreads().get(0));
    }

    /** The chance of the two worst states, by which the list ranks a building. */
    double listScore(int building) {
        double[] listed = buildings.get(building).listed().toArray();
        return listed[listed.length - 1] + listed[listed.length - 2];
    }

    double heavy(double[] probabilities) {
        return Arrays.stream(probabilities, firstHeavy, probabilities.length).sum();
    }

    private Score score(
            Map<Integer, StateRange> seen,
            Function<SurveyedBuilding, double[]> estimate,
            @Nullable CountSpread spread) {
        double[] expected = new double[buildings.get(0).scale().size()];
        double squares = 0;
        double estimated = 0;
        int truth = 0;
        for (int i = 0; i < buildings.size(); i++) {
            StateRange range = seen.get(i);
            double[] probabilities = estimate.apply(
                    range == null ? buildings.get(i) : buildings.get(i).seenAs(range));
            Arrays.setAll(expected, state -> expected[state] + probabilities[state]);
            if (range == null) {
                int isHeavy = states.get(i) >= firstHeavy ? 1 : 0;
                squares += Math.pow(heavy(probabilities) - isHeavy, 2);
                estimated += heavy(probabilities);
                truth += isHeavy;
            }
        }
        boolean covered = false;
        if (spread != null) {
            CountInterval interval = spread.intervals(Doubles.of(expected)).get(firstHeavy - 1);
            double withSeen = truth + interval.expected() - estimated;
            covered = interval.low() <= withSeen && withSeen <= interval.high();
        }
        return new Score(squares / (buildings.size() - seen.size()), estimated / truth - 1, covered);
    }

    /** The means of some draws' scores, as a line of a report. */
    static String describe(List<Score> scores) {
        return String.format(
                Locale.ROOT,
                "Brier %.4f, error %.1f%% (bias %+.1f%%), %.0f%% covered",
                mean(scores, Score::brier),
                100 * mean(scores, score -> Math.abs(score.error())),
                100 * mean(scores, Score::error),
                100 * mean(scores, score -> score.covered() ? 1 : 0));
    }

    private static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
        return scores.stream().mapToDouble(figure).average().orElseThrow();
    }
}
