package dev.driftline.engine.internal.loss;

import static dev.driftline.contracts.Measure.PGA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.submission.Policy;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the insured figures of vulnerability functions against plain sums, which use none of the engine's tables. */
class InsuredSpreadTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final Doubles MEANS = Doubles.of(0.01, 0.3, 0.9);
    private static final Doubles COVS = Doubles.of(2, 0.5, 0.2);

    private static FragilitySet.Curves function(Measure im, boolean beta) {
        return new FragilitySet.Vulnerability(im, Sets.LEVELS, MEANS, COVS, beta);
    }

    private static double linear(Doubles values, double level) {
        int i = level < 0.5 ? 0 : 1;
        double share = Math.min(1, (level - Sets.LEVELS.get(i)) / (Sets.LEVELS.get(i + 1) - Sets.LEVELS.get(i)));
        return values.get(i) + share * (values.get(i + 1) - values.get(i));
    }

    /** With {@code weighted}, the distribution whose density is ratio / mean times the ratio's own. */
    private static ContinuousDistribution ratio(boolean beta, double level, boolean weighted) {
        double mean = linear(MEANS, level);
        double cov = linear(COVS, level);
        double size = (1 - mean) / (mean * cov * cov) - 1;
        double variance = Math.log1p(cov * cov);
        return beta
                ? BetaDistribution.of(mean * size + (weighted ? 1 : 0), (1 - mean) * size)
                : LogNormalDistribution.of(Math.log(mean) + (weighted ? variance : -variance) / 2, Math.sqrt(variance));
    }

    private static double excess(boolean beta, double level, double edge) {
        return linear(MEANS, level) * ratio(beta, level, true).survivalProbability(edge)
                - edge * ratio(beta, level, false).survivalProbability(edge);
    }

    /** The mean of a figure that is 0 below 0.1 g and constant above 1 g. */
    private static double over(DoubleUnaryOperator exceeded, DoubleUnaryOperator figure) {
        int steps = 3000;
        DoubleUnaryOperator level = step -> 0.1 * Math.pow(10, step / steps);
        return exceeded.applyAsDouble(1) * figure.applyAsDouble(1)
                + IntStream.range(0, steps)
                        .mapToDouble(i -> figure.applyAsDouble(level.applyAsDouble(i + 0.5))
                                * (exceeded.applyAsDouble(level.applyAsDouble(i))
                                        - exceeded.applyAsDouble(level.applyAsDouble(i + 1.0))))
                        .sum();
    }

    private static Loss loss(boolean beta, String hazard, double deductible, double limit) {
        return Sets.assess(
                        Sets.of(List.of(), Map.of(LossKind.STRUCTURAL, function(PGA, beta))),
                        hazard,
                        "'value':1,'policy':{'deductible':" + deductible + ",'limit':" + limit + "}")
                .loss();
    }

    @ParameterizedTest
    @CsvSource({
        "0.3,0.6,0.05,0.5",
        "0.3,0.1,0.2,0.01",
        "0.01,0.5,0.02,1",
        "0.02,0.4,0.6,0.2",
        "0.15,0.2,0.7,1",
        "3,0.8,0.001,0.3",
        "0.12,0,0.5,0.1",
        "0.7,0,0.1,0.6"
    })
    void oneEventMatchesQuadratureAlsoFarInTheTail(double median, double sigma, double deductible, double limit) {
        for (boolean beta : new boolean[] {false, true}) {
            ToDoubleFunction<DoubleUnaryOperator> mean = figure -> sigma == 0
                    ? figure.applyAsDouble(median)
                    : over(LogNormalDistribution.of(Math.log(median), sigma)::survivalProbability, figure);
            Loss loss = loss(beta, Sets.scenario(median, sigma), deductible, limit);

            assertThat(loss.expected()).isCloseTo(mean.applyAsDouble(x -> linear(MEANS, x)), withinPercentage(0.002));
            assertThat(loss.insured().expected())
                    .isCloseTo(
                            mean.applyAsDouble(x -> excess(beta, x, deductible) - excess(beta, x, deductible + limit)),
                            withinPercentage(0.1));
            assertThat(loss.insured().probability())
                    .isCloseTo(
                            mean.applyAsDouble(x -> ratio(beta, x, false).survivalProbability(deductible)),
                            withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aYearMatchesQuadrature(boolean beta) {
        Loss loss = loss(
                beta,
                "{'type':'curve','im':'PGA','levels':[0.01,0.2,0.8],'annualRates':[1,2.5e-3,1.5625e-4]}",
                0.1,
                0.6);

        assertThat(loss.insured().annual())
                .isCloseTo(
                        over(x -> 1e-4 / (x * x), x -> excess(beta, x, 0.1) - excess(beta, x, 0.7)),
                        withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0.3,0.6", "0.12,0", "0.02,0.4"})
    void aShareOfTheLossBetweenAMinimumAndAMaximumMeetsTheWholeDistribution(double median, double sigma) {
        // The deductible is 0.02 up to a loss of 0.1, then a fifth of the loss up to 0.4, and 0.08 beyond.
        DoubleUnaryOperator paid = x -> excess(true, x, 0.02) - 0.2 * excess(true, x, 0.1) + 0.2 * excess(true, x, 0.4);
        Loss loss = Sets.assess(
                        Sets.of(List.of(), Map.of(LossKind.STRUCTURAL, function(PGA, true))),
                        Sets.scenario(median, sigma),
                        "'value':1,'policy':{'site':{'deductibleShare':0.2,'minDeductible':0.02,'maxDeductible':0.08}}")
                .loss();

        assertThat(loss.insured().expected())
                .isCloseTo(
                        sigma == 0
                                ? paid.applyAsDouble(median)
                                : over(LogNormalDistribution.of(Math.log(median), sigma)::survivalProbability, paid),
                        withinPercentage(0.1));
    }

    @Test
    void aMassFunctionPaysRatioByRatio() {
        FragilitySet.Curves given = new FragilitySet.MassFunction(
                PGA,
                Doubles.of(0.1, 0.9),
                Doubles.of(0, 0.2, 1),
                List.of(Doubles.of(0.8, 0.2), Doubles.of(0.2, 0.4), Doubles.of(0, 0.4)));
        Loss loss = Sets.assess(
                        Sets.of(List.of(), Map.of(LossKind.STRUCTURAL, given)),
                        Sets.scenario(0.5, 0),
                        "'value':1000,'policy':{'deductible':200,'limit':500}")
                .loss();

        assertThat(loss.expected()).isCloseTo(0.3 * 200 + 0.2 * 1000, within(1e-6));
        assertThat(loss.insured().expected()).isCloseTo(0.2 * 500, within(1e-6));
        assertThat(loss.insured().probability()).isCloseTo(0.2, within(1e-6));
    }

    @Test
    void allKindsShareOneQuantileAndAllMeasuresOneScore() {
        FragilitySet set = Sets.of(
                List.of(),
                Map.of(LossKind.STRUCTURAL, function(PGA, true), LossKind.CONTENTS, function(Sets.SA, false)));
        Assessment building = Sets.assess(
                set,
                null,
                "'value':1000,'contents':600,'policy':{'deductible':50,'limit':900,'coverages':{'building':{'deductible':100},'contents':{'limit':300}}}");
        Policy policy = building.consequences().policy();
        double sum = 0;
        for (double s = -4.875; s < 5; s += 0.25) {
            ContinuousDistribution structure = ratio(true, 0.28 * Math.exp(0.1 * s), false);
            ContinuousDistribution contents = ratio(false, 0.7 * Math.exp(0.05 * s), false);
            for (double z = -4.975; z < 5; z += 0.05) {
                double u = NORMAL.cumulativeProbability(z);
                sum += 0.25
                        * NORMAL.density(s)
                        * 0.05
                        * NORMAL.density(z)
                        * policy.pays(policy.covered(
                                1000 * structure.inverseCumulativeProbability(u),
                                0,
                                600 * contents.inverseCumulativeProbability(u),
                                0));
            }
        }

        assertThat(Sets.inEarthquake(building, new double[] {0.28, 0.7}, new double[] {0.1, 0.05})
                        .insured())
                .isCloseTo(sum, withinPercentage(0.05));
    }
}
