package dev.driftline.engine.internal.hazard.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.submission.Tail;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import dev.driftline.engine.internal.hazard.source.Sources;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteLatticeTest {
    private static HazardIntegral integral(String gmm) {
        return new HazardIntegral(RuptureForecast.of(Sources.model(gmm, 3.0, 4, Sources.everyKind())));
    }

    /** Sites on both sides of two traces, out in the zone, and where the sources pass out of reach. */
    @ParameterizedTest
    @CsvSource({"BooreEtAl2014, PGA", "ZhaoEtAl2006Asc, SA(1.0)", "AtkinsonBoore2006, PGV", "BindiEtAl2011, MMI"})
    void aSharedCurveIsWithinTwoPercentOfTheSitesOwn(String gmm, String measure) {
        Measure im = new Measure(measure);
        HazardIntegral integral = integral(gmm);
        SiteLattice lattice = new SiteLattice(integral);
        Random random = new Random(2);
        for (int i = 0; i < 8; i++) {
            double lat = 0.04 * random.nextDouble();
            double lon = new double[] {0, 0.02, 0.3, 2.7}[i % 4] + 0.02 * (random.nextDouble() - 0.5);
            double vs30 = i % 3 == 0 ? 760 : 150 + 800 * random.nextDouble();
            HazardCurve curve = LevelGrid.of(im, Resolution.COARSE)
                    .thinned(lattice.at(lat, lon, im, vs30).lnRates(), Tail.EXTEND);
            for (int point = 0; point < curve.levels().size(); point += 3) {
                double own = new Contributions(
                                integral,
                                UnitVector.of(lat, lon),
                                vs30,
                                im,
                                curve.levels().get(point))
                        .rate();

                assertThat(curve.rates().get(point))
                        .as("site %d, point %d", i, point)
                        .isCloseTo(own, within(0.02 * Math.max(own, 1e-5)));
            }
        }
    }

    @Test
    void aCurveDoesNotDependOnWhatCameBefore() {
        HazardIntegral integral = integral("BooreEtAl2014");
        SiteLattice used = new SiteLattice(integral);
        used.at(0.301, 0.312, Measure.PGA, 410);
        used.at(0.305, 0.309, Measure.PGV, 400);

        assertThat(used.at(0.303, 0.31, Measure.PGA, 400).lnRates())
                .isEqualTo(new SiteLattice(integral)
                        .at(0.303, 0.31, Measure.PGA, 400)
                        .lnRates());
    }
}
