package dev.driftline.engine.internal.hazard.groundmotion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.result.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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

    @Test
    void warnsOfEachAssumptionAndExtrapolation() {
        SourceShaking deep = new SourceShaking(event("'magnitude':7.2,'mechanism':'normal','depth':90"));

        assertThat(deep.warnings())
                .extracting(Warning::code)
                .containsExactly("estimated-shaking", "point-source", "magnitude-outside-model", "depth-outside-model");
        assertThat(deep.at(Measure.PGA, 10, null)).isEqualTo(deep.at(Measure.PGA, 10, 760.0));
        assertThat(SourceShaking.siteWarning(null).map(Warning::code)).hasValue("default-vs30");
        assertThat(SourceShaking.siteWarning(100.0).map(Warning::code)).hasValue("vs30-outside-model");
        assertThat(SourceShaking.siteWarning(400.0)).isEmpty();
    }
}
