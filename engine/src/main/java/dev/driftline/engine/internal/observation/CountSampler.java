package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.Doubles;
import dev.driftline.engine.internal.fragility.model.NormalTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws the number of buildings that reach each limit state, from the posterior of w. It belongs to one thread. */
final class CountSampler {
    private static final int DRAWS = 400;
    private static final int MOST_BUILDINGS = 2000;
    private static final int IN_EACH_TAIL = DRAWS / 20;

    private final Random random = new Random(1);
    private final Unknowns unknowns;
    private final double sampledShare;
    private final double[][] draws = new double[DRAWS][];

    CountSampler(Unknowns unknowns, LaplaceFit fit, double sampledShare) {
        this.unknowns = unknowns;
        this.sampledShare = sampledShare;
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] w = fit.curvature().drawWithInverseCovariance(random);
            Arrays.setAll(w, place -> w[place] + fit.mean()[place]);
            draws[draw] = w;
        }
    }

    /** The expected number that reach a limit state, and its variance if the buildings are independent. */
    private static final class Count {
        double mean;
        double variance;

        void add(double chance, double buildings) {
            mean += buildings * chance;
            variance += buildings * Math.max(0, chance * (1 - chance));
        }
    }

    List<CountSpread> spreads(List<SurveyedBuilding> buildings, Function<SurveyedBuilding, double[]> corrected) {
        Map<List<String>, List<SurveyedBuilding>> byScale = buildings.stream()
                .collect(Collectors.groupingBy(SurveyedBuilding::scale, LinkedHashMap::new, Collectors.toList()));
        return byScale.values().stream()
                .map(ofScale -> spread(ofScale, corrected))
                .toList();
    }

    private CountSpread spread(List<SurveyedBuilding> buildings, Function<SurveyedBuilding, double[]> corrected) {
        List<String> scale = buildings.get(0).scale();
        List<SurveyedBuilding> seen =
                buildings.stream().filter(building -> building.seen() != null).toList();
        List<SurveyedBuilding> unseen =
                buildings.stream().filter(building -> building.seen() == null).toList();
        List<Count> ofSeen = counts(seen, corrected, 1, scale.size() - 1);
        List<Count> ofUnseen = counts(unseen, corrected, 1 / sampledShare, scale.size() - 1);
        List<Unknowns.Terms> sample = someOf(unseen);
        double[] below = new double[ofSeen.size()];
        double[] above = new double[ofSeen.size()];
        for (int limit = 0; limit < below.length; limit++) {
            double[] errors = errors(sample, limit, ofUnseen.get(limit).mean, ofSeen.get(limit).variance);
            Arrays.sort(errors);
            below[limit] = Math.max(0, -errors[IN_EACH_TAIL - 1]);
            above[limit] = Math.max(0, errors[DRAWS - IN_EACH_TAIL]);
        }
        return new CountSpread(scale, means(ofSeen), means(ofUnseen), Doubles.of(below), Doubles.of(above));
    }

    /** By how much each draw's count passes the expected one. */
    private double[] errors(List<Unknowns.Terms> sample, int limit, double expected, double tagVariance) {
        Count[] counts = Stream.generate(Count::new).limit(DRAWS).toArray(Count[]::new);
        for (int draw = 0; draw < DRAWS; draw++) {
            for (Unknowns.Terms terms : sample) {
                counts[draw].add(NormalTable.cdf(terms.probit(limit, draws[draw])), 1);
            }
        }
        double mean = Arrays.stream(counts).mapToDouble(count -> count.mean).sum() / DRAWS;
        double stretch = mean > 0 ? expected / mean : 0;
        double[] errors = new double[DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            double unseen = stretch * counts[draw].mean * Math.exp(Assumptions.MISFIT * random.nextGaussian());
            double noise = Math.sqrt(stretch * counts[draw].variance + tagVariance) * random.nextGaussian();
            // Unless a tag leaves doubt, no count is below that of the buildings that were seen.
            errors[draw] = (tagVariance > 0 ? unseen + noise : Math.max(0, unseen + noise)) - expected;
        }
        return errors;
    }

    private List<Unknowns.Terms> someOf(List<SurveyedBuilding> buildings) {
        List<SurveyedBuilding> shuffled = new ArrayList<>(buildings);
        Collections.shuffle(shuffled, random);
        return shuffled.stream().limit(MOST_BUILDINGS).map(unknowns::termsOf).toList();
    }

    private static List<Count> counts(
            List<SurveyedBuilding> buildings,
            Function<SurveyedBuilding, double[]> corrected,
            double weight,
            int limits) {
        List<Count> counts = Stream.generate(Count::new).limit(limits).toList();
        for (SurveyedBuilding building : buildings) {
            double[] probabilities = corrected.apply(building);
            double reached = 0;
            for (int limit = limits - 1; limit >= 0; limit--) {
                reached += probabilities[limit + 1];
                counts.get(limit).add(reached, weight);
            }
        }
        return counts;
    }

    private static Doubles means(List<Count> counts) {
        return Doubles.generate(counts.size(), limit -> counts.get(limit).mean);
    }
}
