package dev.driftline.engine.internal.hazard.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.Disaggregation;
import dev.driftline.engine.HazardModel;
import dev.driftline.engine.SiteCurves;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import dev.driftline.engine.internal.hazard.source.Sources;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardIntegralTest {
    private static final String BOORE = "BooreEtAl2014";
    private static final String SADIGH = "SadighEtAl1997";
    private static final Location ORIGIN = new Location(0, 0, 800.0);
    private static final Doubles LEVELS = HazardModel.defaultLevels(Measure.PGA);

    /** Sadigh's equation for rock, at magnitude 6 and an Rrup of 26 km. */
    private static final double MEDIAN = Math.exp(-0.624 + 6 - 2.1 * Math.log(26 + Math.exp(1.29649 + 0.25 * 6)));

    private static final double SIGMA = 1.39 - 0.14 * 6;

    private static SiteCurves.Curve curve(SourceModel model, Location site, Measure im, Doubles levels) {
        return HazardModel.of(model)
                .curves(List.of(site), Map.of(im, levels), Doubles.of(475, 1))
                .get(0)
                .curves()
                .get(0);
    }

    private static Doubles rates(SourceModel model) {
        return curve(model, ORIGIN, Measure.PGA, LEVELS).annualRates();
    }

    private static void assertClose(Doubles actual, IntToDoubleFunction expected, double share) {
        for (int i = 0; i < actual.size(); i++) {
            double rate = expected.applyAsDouble(i);
            assertThat(actual.get(i)).as("level %d", i).isCloseTo(rate, within(share * Math.max(rate, 1e-5)));
        }
    }

    @Test
    void oneRuptureFollowsItsClosedForm() {
        SeismicSource rupture = Sources.rupture("r", 6, 24, 0.01);
        IntToDoubleFunction score = i -> Math.log(LEVELS.get(i) / MEDIAN) / SIGMA;

        assertClose(
                rates(Sources.model(SADIGH, null, 5, rupture)),
                i -> 0.01 * NormalDistribution.of(0, 1).survivalProbability(score.applyAsDouble(i)),
                1e-4);
        assertClose(
                rates(Sources.model(SADIGH, 2.0, 5, rupture)),
                i -> 0.01 * TruncatedNormalDistribution.of(0, 1, -2, 2).survivalProbability(score.applyAsDouble(i)),
                1e-4);
        assertClose(rates(Sources.model(SADIGH, 0.0, 5, rupture)), i -> LEVELS.get(i) < MEDIAN ? 0.01 : 0, 1e-12);
    }

    @Test
    void theShakingAtAReturnPeriodInvertsTheClosedForm() {
        SiteCurves.Curve curve =
                curve(Sources.model(SADIGH, null, 5, Sources.rupture("r", 6, 24, 0.01)), ORIGIN, Measure.PGA, LEVELS);
        double score = NormalDistribution.of(0, 1).inverseSurvivalProbability(100 / 475.0);

        assertThat(curve.atReturnPeriods().get(0).level())
                .isCloseTo(MEDIAN * Math.exp(score * SIGMA), withinPercentage(0.001));
        assertThat(curve.atReturnPeriods().get(1).level()).isNull();
    }

    @Test
    void theManualsWorkedExampleHolds() {
        SiteCurves.Curve curve = curve(
                Sources.model(SADIGH, 3.0, 5, Sources.rupture("r", 6, 24, 0.01)),
                ORIGIN,
                Measure.PGA,
                Doubles.of(0.1, 0.2, 0.5));

        assertThat(MEDIAN).isCloseTo(0.0827, within(5e-5));
        assertThat(curve.annualRates().toArray()).containsExactly(new double[] {0.00365, 0.00053, 0}, within(5e-6));
        assertThat(curve.atReturnPeriods().get(0).level()).isCloseTo(0.129, within(5e-4));
    }

    @Test
    void intensityScattersAboutWordensLine() {
        double mean = -1.6 + 3.7 * Math.log10(MEDIAN * 980.665);
        double sigma = Math.hypot(3.7 * SIGMA / Math.log(10), 0.66);
        SourceModel model = Sources.model(SADIGH, null, 5, Sources.rupture("r", 6, 24, 0.01));

        assertThat(curve(model, ORIGIN, Measure.MMI, Doubles.of(mean, mean + sigma))
                        .annualRates()
                        .toArray())
                .containsExactly(new double[] {0.005, 0.0015866}, within(5e-6));
    }

    @Test
    void ratesAddOverSourcesAndNeverRise() {
        Doubles together = rates(Sources.model(BOORE, 3.0, 4, Sources.everyKind()));
        List<Doubles> apart = Stream.of(Sources.everyKind())
                .map(source -> rates(Sources.model(BOORE, 3.0, 4, source)))
                .toList();

        assertClose(
                together, i -> apart.stream().mapToDouble(rates -> rates.get(i)).sum(), 0.003);
        assertThat(together.map(rate -> -rate).toArray()).isSorted();
    }

    @Test
    void anAreasHazardDoesNotDependOnItsSpacing() {
        Doubles fine = rates(Sources.model(BOORE, 3.0, 5, Sources.area(0, 1.0)));

        assertClose(rates(Sources.model(BOORE, 3.0, 5, Sources.area(0, 2.0))), fine::get, 0.02);
    }

    @Test
    void logicTreesGiveTheWeightedMeanOfTheRates() {
        SeismicSource near = Sources.rupture("near", 6, 10, 0.01);
        SeismicSource far = Sources.rupture("far", 7, 60, 0.002);
        SourceModel tree = new SourceModel(
                List.of(new SourceModel.SourceFile("a", List.of(near)), new SourceModel.SourceFile("b", List.of(far))),
                List.of(
                        new SourceModel.Branch("both", 0.3, List.of(0, 1)),
                        new SourceModel.Branch("one", 0.7, List.of(1))),
                List.of(new SourceModel.Region(
                        Sources.REGION,
                        List.of(
                                new SourceModel.GroundMotionBranch(BOORE, 0.5, Map.of("PGA", 0.8)),
                                new SourceModel.GroundMotionBranch(SADIGH, 0.5, Map.of("PGA", 0.2))),
                        300,
                        null)),
                SourceModel.Settings.DEFAULT);
        List<Doubles> parts = Stream.of(BOORE, SADIGH)
                .flatMap(gmm -> Stream.of(near, far).map(source -> rates(Sources.model(gmm, 3.0, 5, source))))
                .toList();

        assertClose(
                rates(tree),
                i -> 0.8 * (0.3 * parts.get(0).get(i) + parts.get(1).get(i))
                        + 0.2 * (0.3 * parts.get(2).get(i) + parts.get(3).get(i)),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "BooreEtAl2014, 3",
        "ZhaoEtAl2006Asc, 2",
        "AbrahamsonEtAl2015SSlab, 9",
        "AtkinsonBoore2006, 3",
        "SadighEtAl1997, 0.5"
    })
    void binsStayWithinOnePercentOfTheSumOverSingleRuptures(String gmm, double truncation) {
        HazardIntegral integral =
                new HazardIntegral(RuptureForecast.of(Sources.model(gmm, truncation, 4, Sources.everyKind())));
        Random random = new Random(1);
        for (int i = 0; i < 4; i++) {
            UnitVector site = UnitVector.of(0.3 * random.nextGaussian(), 0.1 * i * i * random.nextGaussian());
            double vs30 = 200 + 800 * random.nextDouble();

            assertClose(
                    integral.at(site, vs30).in(Measure.PGA).rates(LEVELS),
                    level -> new Contributions(integral, site, vs30, Measure.PGA, LEVELS.get(level)).rate(),
                    0.01);
        }
    }

    @Test
    void disaggregationCreditsEachRuptureWithItsRateOfExceedance() {
        SeismicSource near = Sources.rupture("near", 6, 24, 0.01);
        SeismicSource far = Sources.rupture("far", 7.7, 110, 0.02);
        Disaggregation parts = HazardModel.of(Sources.model(SADIGH, null, 5, near, far))
                .disaggregate(ORIGIN, Measure.PGA, 475)
                .orElseThrow();
        double share =
                475 * 0.01 * NormalDistribution.of(0, 1).survivalProbability(Math.log(parts.level() / MEDIAN) / SIGMA);

        assertThat(parts.sources()).extracting(Disaggregation.SourceShare::id).containsExactly("near", "far");
        assertThat(parts.sources().get(0).share()).isCloseTo(share, within(1e-4));
        assertThat(parts.bins().get(0))
                .isEqualTo(new Disaggregation.Bin(
                        6, 6.5, 20, 30, parts.sources().get(0).share()));
        assertThat(parts.meanMagnitude()).isCloseTo(6 * share + 7.7 * (1 - share), within(1e-3));
    }

    @Test
    void aSpectrumHasTheMeasuresThatEveryModelGives() {
        HazardModel model = HazardModel.of(
                Sources.model(SADIGH, 3.0, 5, Sources.characteristic(), Sources.rupture("r", 6, 24, 0.01)));
        Map<Measure, Doubles> levels =
                model.spectrumMeasures().stream().collect(Collectors.toMap(im -> im, im -> LEVELS));

        assertThat(model.curves(List.of(ORIGIN), levels, Doubles.of(475)).get(0).spectrum(475))
                .extracting(SiteCurves.Ordinate::period)
                .startsWith(0.0, 0.1)
                .endsWith(4.0);
        assertThatThrownBy(() -> model.curves(List.of(ORIGIN), Map.of(Measure.PGV, LEVELS), Doubles.of()))
                .hasMessageContainingAll(SADIGH, "does not give PGV");
    }

    @Test
    void anInterruptEndsTheSum() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> rates(Sources.model(BOORE, 3.0, 5, Sources.fault())))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
