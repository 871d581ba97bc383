package dev.driftline.benchmarks.inspection;

import dev.driftline.contracts.Doubles;
import dev.driftline.engine.internal.fragility.damage.DamageStates;
import dev.driftline.engine.internal.fragility.model.NormalTable;
import dev.driftline.engine.internal.observation.SurveyedBuilding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Makes up an earthquake whose truth is known. The truth is not drawn from the model that corrects it: it comes from
 * lognormal curves and shaking, with errors in the earthquake's size and place, in how fast shaking fades, in each
 * village's ground, in each class's strength and scatter, and in the spacing of the states. Some buildings are also in the
 * wrong class.
 */
final class MadeUpEarthquake {
    private static final int EXTENSIVE = 3;
    private static final List<String> SCALE = List.of("none", "slight", "moderate", "extensive", "complete");
    private static final double[] LN_MEDIANS = {-2.0, -1.5, -0.9, -0.4};
    private static final double[] LN_STRENGTHS = {-0.2, 0, 0.4, 0.8};
    private static final int VILLAGES = 40;
    private static final int BUILDINGS = 8000;
    private static final double MISCLASSIFIED = 0.15;
    private static final double KM_PER_DEGREE = 111.195;

    /** The curves' 0.64 and the shaking's 0.5 together. */
    private static final double LISTED_SCATTER = 0.81;

    private MadeUpEarthquake() {}

    static Town draw(Random random) {
        double size = 0.4 * random.nextGaussian();
        double fading = Math.exp(0.3 * random.nextGaussian());
        double[] epicentre = normals(random, 2, 4);
        double[] strengths = normals(random, LN_STRENGTHS.length, 0.25);
        double[] scatters = normals(random, LN_STRENGTHS.length, 0.25);
        double spacing = Math.exp(0.25 * random.nextGaussian());
        double[] villagesEast = normals(random, VILLAGES, 14);
        double[] villagesNorth = normals(random, VILLAGES, 14);
        double[] grounds = normals(random, VILLAGES, 0.3);
        List<SurveyedBuilding> buildings = new ArrayList<>();
        List<Integer> states = new ArrayList<>();
        for (int i = 0; i < BUILDINGS; i++) {
            int village = (int) (VILLAGES * Math.pow(random.nextDouble(), 2));
            double east = villagesEast[village] + 0.6 * random.nextGaussian();
            double north = villagesNorth[village] + 0.6 * random.nextGaussian();
            int listedClass = random.nextInt(LN_STRENGTHS.length);
            int trueClass = random.nextDouble() < MISCLASSIFIED ? random.nextInt(LN_STRENGTHS.length) : listedClass;
            buildings.add(new SurveyedBuilding(
                    north / KM_PER_DEGREE,
                    east / KM_PER_DEGREE,
                    "class " + listedClass,
                    SCALE,
                    listed(lnShaking(Math.hypot(east, north), 1) - LN_STRENGTHS[listedClass]),
                    1,
                    null));
            double demand = lnShaking(Math.hypot(east - epicentre[0], north - epicentre[1]), fading)
                    + size
                    + grounds[village]
                    - LN_STRENGTHS[trueClass]
                    - strengths[trueClass]
                    + 0.7 * Math.exp(scatters[trueClass]) * random.nextGaussian();
            states.add((int) Arrays.stream(LN_MEDIANS)
                    .filter(median -> demand > LN_MEDIANS[1] + spacing * (median - LN_MEDIANS[1]))
                    .count());
        }
        return new Town(buildings, states, EXTENSIVE);
    }

    private static double lnShaking(double km, double fading) {
        return -1.4 - fading * Math.log(Math.hypot(km, 6) / 15);
    }

    private static Doubles listed(double lnShaking) {
        return DamageStates.probabilities(
                Doubles.of(LN_MEDIANS).map(median -> NormalTable.cdf((lnShaking - median) / LISTED_SCATTER)));
    }

    private static double[] normals(Random random, int count, double deviation) {
        return DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(count)
                .toArray();
    }
}
