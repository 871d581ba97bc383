package dev.driftline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.InspectionPriority;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotion;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shaking, damage and loss steps of an earthquake, against closed forms. */
class ImpactTest {
    private static final Doubles MEDIANS = Doubles.of(0.1, 0.2, 0.4, 0.8);
    private static final Doubles LOSS_RATIOS = Doubles.of(0, 0.1, 0.3, 0.6, 1);
    private static final ShakingGrid SQUARE = ShakingGrid.of(0, 0, 1, 1, 2, 2);
    private static final String HERE = "\"location\": {\"lat\": 0.5, \"lon\": 0.5},";
    private static final String PRICED = """
            "exposure": {"currency": "USD", "value": 1000, "lossRatios": [0, 0.1, 0.3, 0.6, 1],
                         "policy": {"deductible": 200, "limit": 500}},""";
    private static final Engine ENGINE = Engine.create()
            .withReference(
                    "set",
                    new FragilitySet(
                            List.of(),
                            Map.of(
                                    "V",
                                    new FragilitySet.Vulnerability(
                                            Measure.PGA,
                                            Doubles.of(0.1, 0.5),
                                            Doubles.of(0.1, 0.5),
                                            Doubles.of(0, 0),
                                            false)),
                            Map.of(),
                            Map.of()));

    private static Assessment building(String im, String fields) {
        return ENGINE.assess(EngineTest.submission("""
                {"portfolio": "p", "buildingId": "b", %s
                 "structure": {"type": "lognormal", "im": "%s", "medians": %s, "betas": [0.4, 0.4, 0.4, 0.4]}}
                """.formatted(fields, im, MEDIANS)));
    }

    private static Doubles even(double value) {
        return Doubles.of(value, value, value, value);
    }

    private static Inspection under(ShakingGrid grid, Assessment building) {
        return ENGINE.impact(List.of(building), grid).buildings().get(0);
    }

    private static Earthquake source(double magnitude) {
        return new Earthquake("e", Instant.EPOCH, magnitude, 0, 0.5, null, null, null, null, null, null, null);
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0, GREEN", "0.25, 0.3, YELLOW", "0.3, 0.6, ORANGE", "2, 0.5, RED"})
    void damageAndLossFollowTheLognormalClosedForm(double median, double sigma, InspectionPriority priority) {
        Doubles reached = MEDIANS.map(capacity ->
                NormalDistribution.of(0, Math.hypot(0.4, sigma)).cumulativeProbability(Math.log(median / capacity)));

        Inspection result = under(SQUARE.with(Measure.PGA, even(median), even(sigma)), building("PGA", HERE + PRICED));

        double loss = 0;
        double insured = 0;
        for (int state = 0; state < 5; state++) {
            double chance = (state == 0 ? 1 : reached.get(state - 1)) - (state == 4 ? 0 : reached.get(state));
            assertThat(result.probabilities().get(state)).isCloseTo(chance, within(1e-12));
            loss += chance * 1000 * LOSS_RATIOS.get(state);
            insured += chance * Math.min(500, Math.max(0, 1000 * LOSS_RATIOS.get(state) - 200));
        }
        assertThat(result.score()).isCloseTo(reached.get(2), within(1e-12));
        assertThat(result.priority()).isEqualTo(priority);
        assertThat(result.loss()).isCloseTo(loss, within(1e-9));
        assertThat(result.insured()).isCloseTo(insured, within(1e-9));
        assertThat(result.deaths()).isNull();
    }

    @Test
    void aGridRunsFromTheNorthWestAndSaysWhenItAssumesDeviations() {
        Assessment onNorthEdge = building("PGA", "\"location\": {\"lat\": 1, \"lon\": 0.5},");

        Impact impact = ENGINE.impact(List.of(onNorthEdge), SQUARE.with(Measure.PGA, Doubles.of(0.1, 0.4, 0.9, 0.9)));

        Inspection result = impact.buildings().get(0);
        assertThat(result.shaking().median()).isCloseTo(0.2, within(1e-12));
        assertThat(result.shaking().sigma()).isEqualTo(0.5);
        assertThat(result.warnings()).containsExactly("default-sigma");
        assertThat(impact.warnings()).extracting(Warning::code).containsExactly("default-sigma");
        assertThat(result.loss()).isNull();
    }

    @Test
    void everyBuildingHasAResultOrAReasonInTheOrderGiven() {
        Assessment sound = building("PGA", HERE + PRICED);
        ShakingGrid grid = SQUARE.with(Measure.PGA, even(0.3));

        List<Inspection> results = ENGINE.impact(
                        List.of(
                                building("PGA", ""),
                                building("PGV", HERE),
                                building("PGA", "\"location\": {\"lat\": 1.01, \"lon\": 0.5},"),
                                Assessment.pending(sound.ticket()),
                                sound),
                        grid)
                .buildings();

        assertThat(results)
                .extracting(Inspection::reasonCode)
                .containsExactly("no-location", "measure-missing", "outside", "assessment-failed", null);
        assertThat(results.get(4)).isEqualTo(under(grid, sound));
        assertThat(ENGINE.impact(List.of(), grid).buildings()).isEmpty();
    }

    @Test
    void aVulnerabilityFunctionIsRankedByItsMeanLossRatio() {
        Assessment building = ENGINE.assess(EngineTest.submission("""
                {"portfolio": "p", "buildingId": "b", %s "exposure": {"currency": "USD", "value": 1000},
                 "structure": {"type": "catalog", "name": "set/V"}}""".formatted(HERE)));

        Inspection result = under(SQUARE.with(Measure.PGA, even(0.3), even(0)), building);

        assertThat(result.score()).isCloseTo(0.3, within(1e-9));
        assertThat(result.loss()).isCloseTo(300, within(1e-6));
        assertThat(result.states()).isNull();
    }

    @Test
    void aShallowSourceShakesOutTo300Km() {
        Assessment far = building("PGA", "\"location\": {\"lat\": 2.7, \"lon\": 0.5},");
        GroundMotion expected = new SourceShaking(source(7))
                .at(Measure.PGA, 6371 * Math.toRadians(0.5), 760.0)
                .orElseThrow();

        Impact impact = ENGINE.impact(List.of(building("PGA", HERE), far, building("MMI", HERE)), source(7));

        assertThat(impact.buildings().get(0).shaking().median()).isCloseTo(expected.median(), within(1e-12));
        assertThat(impact.buildings().get(0).shaking().sigma()).isCloseTo(expected.sigma(), within(1e-12));
        assertThat(impact.buildings()).extracting(Inspection::reasonCode).containsExactly(null, "outside", null);
        assertThat(impact.warnings())
                .extracting(Warning::code)
                .containsExactly(
                        "estimated-shaking", "assumed-setting", "point-source", "default-mechanism", "default-vs30");
    }

    @Test
    void badShakingIsRefusedByField() {
        assertThatThrownBy(() -> ENGINE.impact(List.of(), source(11))).hasMessageContaining("/magnitude");
        assertThatThrownBy(() -> ShakingGrid.of(1, 0, 0, 1, 2, 2)).hasMessageContaining("/east");
        assertThatThrownBy(() -> SQUARE.with(Measure.PGA, Doubles.of(1))).hasMessageContaining("each point (4)");
        assertThatThrownBy(() -> SQUARE.with(Measure.PGA, even(1), Doubles.of(0, Double.NaN, 0, 0)))
                .hasMessageContaining("/sigmas/1");
        assertThatThrownBy(() -> SQUARE.with(Measure.PGA, even(1)).with(Measure.PGA, even(2)))
                .hasMessageContaining("already");
    }
}
