package dev.driftline.engine.internal.hazard.source;

import static dev.driftline.engine.internal.hazard.source.Sources.KM;
import static dev.driftline.engine.internal.hazard.source.Sources.REGION;
import static dev.driftline.engine.internal.hazard.source.Sources.WELLS;
import static dev.driftline.engine.internal.hazard.source.Sources.line;
import static dev.driftline.engine.internal.hazard.source.Sources.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RuptureForecastTest {
    private static final String GMM = "BooreEtAl2014";
    private static final SeismicSource.Scaling PEER = new SeismicSource.Scaling("PeerMSR", 1);

    private static RuptureSet ruptures(double spacing, SeismicSource source) {
        return RuptureForecast.of(Sources.model(GMM, 3.0, spacing, source))
                .sources()
                .get(0)
                .ruptures();
    }

    private static UnitVector site(double east, double north) {
        return UnitVector.of(north * KM, east * KM);
    }

    @Test
    void aGutenbergRichterLawIsCutAtTheEdgesOfBins() {
        Magnitudes magnitudes = new Magnitudes.Binning(0.1, 0).of(Sources.law(4, 4.98, 7.02));

        assertThat(magnitudes.size()).isEqualTo(20);
        assertThat(magnitudes.magnitude(0)).isEqualTo(5.05);
        assertThat(magnitudes.shares().total()).isCloseTo(0.1 - 0.001, within(1e-12));
        assertThat(new Magnitudes.Binning(0.1, 6)
                        .of(Sources.law(4, 5, 7))
                        .shares()
                        .total())
                .isCloseTo(0.009, within(1e-12));
    }

    @Test
    void youngsAndCoppersmithsLawReleasesItsMomentRate() {
        Magnitudes magnitudes = new Magnitudes.Binning(0.1, 0)
                .of(new MagnitudeDistribution.YoungsCoppersmith(0.01, 0.9, 0.01, 7, null, 1e17));
        double moment = IntStream.range(0, magnitudes.size())
                .mapToDouble(i -> magnitudes.rate(i) * Math.pow(10, 1.5 * magnitudes.magnitude(i) + 9.05))
                .sum();

        assertThat(moment).isCloseTo(1e17, withinPercentage(0.1));
    }

    @Test
    void aRectangleSlidesDownItsDipToStayUnderTheGround() {
        // 10 km square, dipping 30° east: its centre goes from 1 km deep to 2.5, so its top is √3 km west.
        SeismicSource.Rectangles shape = new SeismicSource.Rectangles(
                0,
                20,
                PEER,
                List.of(new SeismicSource.NodalPlane(1, 0, 30, 90)),
                List.of(new SeismicSource.HypoDepth(1, 1)));
        Rupture rupture = ruptures(
                        5,
                        new SeismicSource.Points(
                                "p", "", REGION, Doubles.of(0), Doubles.of(0), List.of(only(6, 1)), shape))
                .rupture(0);

        assertThat(rupture.depth()).isEqualTo(1);
        assertThat(rupture.rrup(site(-10, 0))).isCloseTo(10 - Math.sqrt(3), within(0.002));
        assertThat(rupture.rrup(site(0, 0))).isCloseTo(Math.sqrt(3) / 2, within(0.002));
        assertThat(rupture.rjb(site(6, 4))).isZero();
        assertThat(rupture.rjb(site(0, 25))).isCloseTo(20, within(0.002));
        assertThat(rupture.rhypo(site(3, 4))).isCloseTo(Math.sqrt(26), within(0.002));
    }

    @Test
    void aRuptureFloatsToEveryPositionOnASimpleOrAComplexFault() {
        FaultSurface edges =
                new FaultSurface.Complex(List.of(line(0, 0, 0, 0, 50 * KM, 0), line(0, 0, 15, 0, 50 * KM, 15)));
        RuptureSet simple =
                ruptures(1, new SeismicSource.Fault("f", "", REGION, Sources.plane(90), 0, only(6, 1), PEER));
        RuptureSet complex = ruptures(1, new SeismicSource.Fault("f", "", REGION, edges, 0, only(6, 1), PEER));

        assertThat(simple.size()).isEqualTo(41 * 6);
        assertThat(simple.rupture(41 * 6 - 1).depth()).isCloseTo(10, within(1e-6));
        assertThat(simple.rupture(41 * 6 - 1).rrup(site(0, 28))).isCloseTo(13, within(0.01));
        // Under the ground a cell is a little under 1 km long, so a rupture that would end in the last column falls
        // short.
        assertThat(complex.size()).isEqualTo(40 * 6);
        assertThat(complex.rupture(0).rrup(site(3, 14))).isCloseTo(5, within(0.01));
    }

    @Test
    void aCharacteristicSourceIsTheSameAsAMeshOrAsPlanes() {
        double east = 15 / Math.tan(Math.toRadians(30)) * KM;
        FaultSurface planes = new FaultSurface.Planes(List.of(
                line(0, 0, 0, 0, 20 * KM, 0, east, 20 * KM, 15, east, 0, 15),
                line(0, 50 * KM, 0, 0, 20 * KM, 0, east, 20 * KM, 15, east, 50 * KM, 15)));
        Rupture meshed = ruptures(
                        0.5, new SeismicSource.Characteristic("c", "", REGION, Sources.plane(30), 90, only(7, 1)))
                .rupture(0);
        Rupture exact = ruptures(0.5, new SeismicSource.Characteristic("c", "", REGION, planes, 90, only(7, 1)))
                .rupture(0);

        assertThat(exact.rrup(site(12, 30))).isCloseTo(6, within(0.01));
        for (UnitVector site : List.of(site(12, 30), site(-8, 10), site(60, 70), site(5, -200))) {
            assertThat(meshed.rrup(site)).isCloseTo(exact.rrup(site), within(0.03));
            assertThat(meshed.rjb(site)).isCloseTo(exact.rjb(site), within(0.03));
        }
    }

    @Test
    void aWalkAroundASiteMeetsTheRupturesThatAreBuiltOneByOne() {
        for (SeismicSource source : Sources.everyKind()) {
            RuptureSet set = ruptures(4, source);
            for (UnitVector site : List.of(site(3, 5), site(-45, -20), site(10, 95))) {
                List<double[]> walked = new ArrayList<>();
                set.visit(new Visit(
                        site,
                        80,
                        EnumSet.allOf(GroundMotionModel.Distance.class),
                        (magnitude, rake, depth, rate, rrup, rjb, rhypo) ->
                                walked.add(new double[] {1e3 * rate, magnitude, rake, depth, rrup, rjb, rhypo})));
                List<double[]> built = LongStream.range(0, set.size())
                        .mapToObj(index -> {
                            Rupture one = set.rupture(index);
                            return new double[] {
                                1e3 * set.rate(index),
                                one.magnitude(),
                                one.rake(),
                                one.depth(),
                                one.rrup(site),
                                one.rjb(site),
                                one.rhypo(site)
                            };
                        })
                        .filter(figures -> figures[4] <= 80)
                        .toList();

                assertThat(walked).as(source.id()).hasSameSizeAs(built);
                assertThat(built.isEmpty() || set.bounds().reaches(site, 80)).isTrue();
                for (int figure = 0; figure < 7; figure++) {
                    assertThat(sorted(walked, figure))
                            .as("%s, figure %d", source.id(), figure)
                            .containsExactly(sorted(built, figure), within(0.01));
                }
            }
        }
    }

    private static double[] sorted(List<double[]> ruptures, int figure) {
        return ruptures.stream()
                .mapToDouble(figures -> figures[figure])
                .sorted()
                .toArray();
    }

    @Test
    void eachRuptureIsPickedForItsOwnShareOfTheRate() {
        for (SeismicSource source : Sources.everyKind()) {
            RuptureSet set = ruptures(4, source);
            double before = 0;
            for (long index = 0; index < set.size(); index++) {
                assertThat(set.pick((before + set.rate(index) / 2) / set.totalRate()))
                        .isEqualTo(index);
                before += set.rate(index);
            }
            assertThat(before).isCloseTo(set.totalRate(), withinPercentage(1e-8));
            assertThat(set.pick(1)).isEqualTo(set.size() - 1);
        }
    }

    @Test
    void anAreaKeepsItsRateAtAnySpacingAndAcrossThe180thMeridian() {
        for (double spacing : new double[] {0.5, 3, 25}) {
            RuptureSet set = ruptures(5, Sources.area(0, spacing));
            assertThat(set.totalRate()).isCloseTo(Math.pow(10, -1.2) - Math.pow(10, -3.2), withinPercentage(1e-8));
            assertThat(ruptures(5, Sources.area(180, spacing)).size()).isCloseTo(set.size(), withinPercentage(0.01));
        }
        // The polygon has 0.86125 square degrees, and each node 8 magnitudes, 2 planes and 2 depths.
        assertThat(ruptures(5, Sources.area(0, 1.0)).size() / 32.0).isCloseTo(0.86125 / KM / KM, withinPercentage(0.5));
    }

    static Stream<Object[]> unusableSources() {
        FaultSurface point = new FaultSurface.Simple(Doubles.of(1, 1), Doubles.of(2, 2), 90, 0, 10);
        FaultSurface opposed = new FaultSurface.Complex(List.of(line(0, 0, 0, 0, 1, 0), line(0.1, 1, 15, 0.1, 0, 15)));
        SeismicSource.Rectangles half = new SeismicSource.Rectangles(
                0,
                20,
                WELLS,
                List.of(new SeismicSource.NodalPlane(0.5, 0, 30, 90)),
                List.of(new SeismicSource.HypoDepth(1, 1)));
        return Stream.of(
                new Object[] {new SeismicSource.Fault("f", "", REGION, point, 0, only(6, 1), WELLS), "zero length"},
                new Object[] {
                    new SeismicSource.Fault("f", "", REGION, opposed, 0, only(7, 1), WELLS), "run the same way"
                },
                new Object[] {
                    new SeismicSource.Fault("f", "", REGION, Sources.plane(90), 0, only(4, 1), WELLS),
                    "meshSpacing of at most"
                },
                new Object[] {
                    new SeismicSource.Fault("f", "", REGION, Sources.plane(90), 0, only(6, Double.NaN), WELLS),
                    "annual rate"
                },
                new Object[] {
                    new SeismicSource.Fault(
                            "f", "", REGION, Sources.plane(90), 0, only(6, 1), new SeismicSource.Scaling("Mine", 1)),
                    "could stand in: WC1994"
                },
                new Object[] {
                    new SeismicSource.Points("p", "", REGION, Doubles.of(0), Doubles.of(0), List.of(only(6, 1)), half),
                    "sum to 0.5"
                },
                new Object[] {Sources.area(0, 500.0), "no node inside"},
                new Object[] {Sources.area(0, 0.05), "limit of 1000000 ruptures"});
    }

    @ParameterizedTest
    @MethodSource("unusableSources")
    void anUnusableSourceIsRefusedWithItsFileAndId(SeismicSource source, String fault) {
        SourceModel plain = Sources.model(GMM, 3.0, 5, source);
        SourceModel named = new SourceModel(
                List.of(new SourceModel.SourceFile("north.xml", List.of(source))),
                plain.branches(),
                plain.regions(),
                plain.settings());

        assertThatThrownBy(() -> RuptureForecast.of(named, 1_000_000))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("'" + source.id() + "' of north.xml", fault);
    }

    @Test
    void everyMissingGroundMotionModelIsNamed() {
        SourceModel plain = Sources.model(GMM, 3.0, 5, Sources.fault());
        List<SourceModel.GroundMotionBranch> unknown = List.of(
                new SourceModel.GroundMotionBranch("Toro2002", 0.5, null),
                new SourceModel.GroundMotionBranch("Allen2012", 0.5, null));
        SourceModel model = new SourceModel(
                plain.files(),
                plain.branches(),
                List.of(new SourceModel.Region(REGION, unknown, 300, null)),
                plain.settings());

        assertThatThrownBy(() -> RuptureForecast.of(model))
                .hasMessageContainingAll("Toro2002", "Allen2012", "'fault'", GMM);
    }
}
