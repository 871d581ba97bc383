package dev.driftline.engine.internal.hazard.groundmotion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reassessment.Caveat;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.SourceReach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroundMotionTest {
    private static final double KM_PER_DEGREE = 6371 * Math.PI / 180;

    private static Earthquake event(String fields) {
        return StrictJson.read(
                ("{'id':'e','time':'2020-01-01T00:00:00Z','lat':0,'lon':0," + fields + "}")
                        .replace('\'', '"')
                        .getBytes(UTF_8),
                Earthquake.class);
    }

    private static SourceDistance rupture(String type, String coordinates) {
        return SourceDistance.of(
                event("'magnitude':7,'rupture':{'type':'" + type + "','coordinates':" + coordinates + "}"));
    }

    @Test
    void measuresToTheEpicentreOrTheNearestPointOfATrace() {
        SourceDistance trace = rupture("LineString", "[[0,0],[0,0],[2,0]]");

        assertThat(SourceDistance.of(event("'magnitude':7")).to(1, 0)).isCloseTo(KM_PER_DEGREE, within(1e-6));
        assertThat(trace.to(-0.5, 1)).isCloseTo(0.5 * KM_PER_DEGREE, within(1e-6));
        assertThat(trace.to(0, 3)).isCloseTo(KM_PER_DEGREE, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-179", "181"})
    void isZeroOverAnOutlineThatCrossesTheAntimeridian(String east) {
        SourceDistance plane = rupture("Polygon", "[[[179,0],[E,0],[E,1,15],[179,1,15],[179,0]]]".replace("E", east));

        assertThat(plane.to(0.5, -179.5)).isZero();
        assertThat(plane.to(0.5, 179.5)).isZero();
        assertThat(plane.to(-1, 180)).isCloseTo(KM_PER_DEGREE, within(1e-6));
        assertThat(plane.to(-0.5, 0)).isGreaterThan(19_000);
    }

    @Test
    void tellsAHoleFromASecondSegment() {
        SourceDistance planes = rupture(
                "MultiPolygon",
                "[[[[-2,-2],[2,-2],[2,2],[-2,2],[-2,-2]], [[-1,0],[1,0],[1,1],[-1,1],[-1,0]], [[1.5,0],[4,0],[4,1],[1.5,1],[1.5,0]]]]");

        assertThat(planes.to(0.25, 0)).isCloseTo(0.25 * KM_PER_DEGREE, within(1e-6));
        assertThat(planes.to(0.5, 1.7)).isZero();
        assertThat(planes.to(0.5, 3)).isZero();
    }

    @Test
    void refusesAnOutlineWithItsAxesSwapped() {
        assertThatThrownBy(() -> rupture("LineString", "[[37,-122],[38,-123]]"))
                .hasMessageContaining("/rupture/coordinates/0/1: must be a latitude");
    }

    private static SourceShaking shaking(String fields) {
        return new SourceShaking(event(fields));
    }

    @Test
    void warnsOfEachAssumptionAndExtrapolation() {
        SourceShaking crustal = shaking("'magnitude':7.2,'mechanism':'normal','depth':50");

        assertThat(crustal.warnings())
                .extracting(Warning::code)
                .containsExactly(
                        "estimated-shaking",
                        "assumed-setting",
                        "point-source",
                        "magnitude-outside-model",
                        "depth-outside-model");
        assertThat(crustal.at(Measure.PGA, 10, null)).isEqualTo(crustal.at(Measure.PGA, 10, 760.0));
        assertThat(Caveat.warnings(crustal.caveats(10, null) | crustal.caveats(301, 100.0)))
                .extracting(Warning::code)
                .containsExactly("default-vs30", "vs30-outside-model", "distance-outside-model");
        assertThat(crustal.caveats(300, 400.0)).isZero();
        assertThat(shaking("'magnitude':8").warnings().get(1).detail()).contains("subduction-interface");
        assertThat(shaking("'magnitude':7,'setting':'stable-crust','gmm':'ZhaoEtAl2006SInter',"
                                + "'rupture':{'type':'LineString','coordinates':[[0,0,9000],[1,0,9000]]}")
                        .warnings())
                .extracting(Warning::code)
                .containsExactly(
                        "estimated-shaking", "setting-outside-model", "default-rupture-depth", "default-depth");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'depth':50                                | BooreEtAl2014                 | 300
            'depth':50.1                              | AbrahamsonEtAl2015SSlab       | 1000
            'depth':90,'setting':'active-crust'       | BooreEtAl2014                 | 300
            'setting':'subduction-interface'          | AbrahamsonEtAl2015SInter      | 1000
            'setting':'stable-crust'                  | AtkinsonBoore2006Modified2011 | 1000
            'depth':90,'gmm':'AkkarEtAlRjb2014'       | AkkarEtAlRjb2014              | 200
            """)
    void theSettingChoosesTheModelAndItsReach(String fields, String model, double reach) {
        Earthquake event = event("'magnitude':7," + fields);
        SourceShaking shaking = new SourceShaking(event);

        assertThat(shaking.model().name()).isEqualTo(model);
        assertThat(shaking.distance((reach - 1) / KM_PER_DEGREE, 0)).isFinite();
        assertThat(shaking.distance((reach + 1) / KM_PER_DEGREE, 0)).isNaN();
        assertThat(new SourceReach(event).contains(reach / KM_PER_DEGREE, 0)).isTrue();
    }

    @Test
    void aSlabEarthquakeIsMeasuredToItsHypocentreAndGivesIntensityFromPga() {
        SourceShaking slab = shaking("'magnitude':7.1,'depth':100");
        double km = slab.distance(0.4, 0);

        assertThat(km).isCloseTo(Math.hypot(0.4 * KM_PER_DEGREE, 100), within(1e-6));
        assertThat(slab.at(Measure.PGA, km, 400.0).orElseThrow().median()).isCloseTo(0.2008083, within(1e-6));
        assertThat(slab.at(Measure.MMI, km, 400.0).orElseThrow().median())
                .isCloseTo(-1.60 + 3.70 * Math.log10(0.2008083 * 980.665), within(1e-4));
        assertThat(slab.at(Measure.PGV, km, 400.0)).isEmpty();
    }

    /** The plane is 1,100 km long, has two parts, and dips north at 45 degrees from 5 km to 25 km deep. */
    @ParameterizedTest
    @CsvSource({"-12, 1, 13", "0, -3, 5", "15, 2.5, 14.142", "15, -2.5, 14.142", "80, 0, 65"})
    void rrupIsToTheNearestPointOfADippingPlane(double kmNorth, double lon, double rrup) {
        SourceShaking plane =
                shaking("'magnitude':9,'setting':'subduction-interface','rupture':{'type':'Polygon','coordinates':"
                        + "[[[-5,0,5],[0,0,5],[5,0,5],[5,N,25],[0,N,25],[-5,N,25],[-5,0,5]]]}"
                                .replace("N", "" + 20 / KM_PER_DEGREE));

        assertThat(plane.distance(kmNorth / KM_PER_DEGREE, lon)).isCloseTo(rrup, within(0.02));
    }
}
