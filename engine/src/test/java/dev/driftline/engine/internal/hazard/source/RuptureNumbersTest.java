package dev.driftline.engine.internal.hazard.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RuptureNumbersTest {
    private static final MagnitudeDistribution SEVEN =
            new MagnitudeDistribution.Arbitrary(Doubles.of(7), Doubles.of(0.01));
    private static final SeismicSource.Scaling SCALING = new SeismicSource.Scaling("WC1994", 2);
    private static final FaultSurface BENT =
            new FaultSurface.Simple(Doubles.of(20, 20.1, 20.5), Doubles.of(40, 40.4, 40.7), 40, 2, 18);

    @Test
    void everyKindOfRuptureKeepsItsDistances() {
        SeismicSource.Rectangles rectangles = new SeismicSource.Rectangles(
                0,
                20,
                SCALING,
                List.of(new SeismicSource.NodalPlane(1, 30, 50, 90)),
                List.of(new SeismicSource.HypoDepth(1, 4)));
        List<SeismicSource> sources = List.of(
                new SeismicSource.RuptureTable(
                        "t",
                        "",
                        "r",
                        List.of("a"),
                        Doubles.of(6),
                        Doubles.of(20),
                        Doubles.of(40),
                        Doubles.of(8),
                        Doubles.of(0),
                        Doubles.of(0.1)),
                new SeismicSource.Points("p", "", "r", Doubles.of(20), Doubles.of(40), List.of(SEVEN), rectangles),
                new SeismicSource.Fault("f", "", "r", BENT, 90, SEVEN, SCALING),
                new SeismicSource.Characteristic(
                        "c", "", "r", new FaultSurface.Planes(List.of(plane(20), plane(20.3))), 0, SEVEN));

        for (SeismicSource source : sources) {
            assertKeepsDistances(rupture(source, 5), 1e-6);
        }
    }

    @Test
    void aFineMeshIsThinned() {
        Rupture fine = rupture(new SeismicSource.Characteristic("c", "", "r", BENT, 90, SEVEN), 0.25);

        assertThat(RuptureNumbers.of(fine).length).isBetween(8_000, 17_000);
        assertKeepsDistances(fine, 0.25);
    }

    private static FaultSurface.Line plane(double lon) {
        return new FaultSurface.Line(
                Doubles.of(lon, lon, lon, lon), Doubles.of(40, 40.2, 40.2, 40), Doubles.of(1, 1, 12, 12));
    }

    private static Rupture rupture(SeismicSource source, double spacing) {
        SourceModel.Settings settings = new SourceModel.Settings(3.0, spacing, spacing, 10, 0.1, null, false);
        RuptureSet set = RuptureForecast.of(SourceModel.of(List.of(source), "BooreEtAl2014", settings))
                .sources()
                .get(0)
                .ruptures();
        return set.rupture(set.pick(0.6));
    }

    private static void assertKeepsDistances(Rupture rupture, double kilometres) {
        Rupture read = RuptureNumbers.read(RuptureNumbers.of(rupture));
        SplittableRandom random = new SplittableRandom(1);
        assertThat(List.of(read.magnitude(), read.rake())).containsExactly(rupture.magnitude(), rupture.rake());
        for (int i = 0; i < 50; i++) {
            UnitVector site = UnitVector.of(random.nextDouble(39.7, 41), random.nextDouble(19.6, 21));
            for (GroundMotionModel.Distance kind : GroundMotionModel.Distance.values()) {
                assertThat(read.distance(kind, site)).isCloseTo(rupture.distance(kind, site), within(kilometres));
            }
        }
    }
}
