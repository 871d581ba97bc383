package dev.driftline.engine.internal.hazard.classical;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.Engine;
import dev.driftline.engine.internal.hazard.source.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceCurvesTest {
    private static final String LOGNORMAL =
            "{'type': 'lognormal', 'im': 'PGA', 'medians': [0.15, 0.3, 0.6, 1.1], 'betas': [0.6, 0.6, 0.6, 0.6]}";
    private static final String NEAR = "{'lat': 0.1, 'lon': 0.21, 'vs30': 400}";
    private static final Engine ENGINE = Engine.create()
            .withReference("all", Sources.model("BooreEtAl2014", 3.0, 4, Sources.everyKind()))
            .withReference("one", Sources.model("SadighEtAl1997", 3.0, 4, Sources.rupture("r", 6, 24, 0.01)))
            .withReference("median", Sources.model("SadighEtAl1997", 0.0, 4, Sources.rupture("r", 8.4, 24, 0.01)));

    private static Assessment assess(String model, String more, String location, String structure) {
        return assess(ENGINE, model, more, location, structure);
    }

    private static Assessment assess(Engine engine, String model, String more, String location, String structure) {
        String json =
                "{'portfolio': 'p', 'buildingId': 'b', 'location': %s, 'hazard': {'type': 'sources', 'model': '%s'%s}, 'structure': %s, 'exposure': {'floorArea': 1, 'unitCost': 1000, 'currency': 'USD'}}"
                        .formatted(location, model, more, structure);
        return engine.assess(StrictJson.read(json.replace('\'', '"').getBytes(UTF_8), Submission.class));
    }

    @ParameterizedTest
    @CsvSource({"all, 0.05", "all, 0.6", "one, 0.05", "one, 0.6", "median, 0.15"})
    void theChosenLevelsGiveALossWithinHalfAPercentOfItsLimit(String model, double median) {
        String structure = LOGNORMAL.replace(
                "[0.15, 0.3, 0.6, 1.1]",
                Doubles.of(1, 2, 4, 7).map(times -> times * median).toString());
        // Without scatter, the levels crowd around the one step.
        double from = model.equals("median") ? 0.2 : 0.001;
        double step = model.equals("median") ? 0.002 : 0.019;
        Doubles many = Doubles.generate(500, i -> from * Math.exp(step * i));
        Assessment limit = assess(model, ", 'levels': " + many, NEAR, structure);

        assertThat(assess(model, "", NEAR, structure).loss().annual())
                .isCloseTo(limit.loss().annual(), withinPercentage(0.5));
    }

    @Test
    void givenLevelsKeepTheirZeros() {
        Assessment result = assess("one", ", 'levels': [0.01, 0.1, 5, 10]", NEAR, LOGNORMAL);

        assertThat(result.hazard().annualRates().toArray()).hasSize(4).endsWith(0, 0);
        assertThat(result.loss().annual()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"PGV", "MMI", "SA(0.35)"})
    void theCurveIsInTheStructuresMeasure(String im) {
        Assessment result = assess("all", "", NEAR, LOGNORMAL.replace("PGA", im));

        assertThat(result.hazard().im()).isEqualTo(new Measure(im));
        assertThat(result.provenance().models()).contains("hazard/sources", "ground-motion/BooreEtAl2014");
        assertThat(result.provenance().referenceHashes()).containsOnlyKeys("source-models/all");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01-nanjing-intensity-bins",
                "03-nanjing-printed-matrix",
                "04-frame-in-intensity-zone",
                "05-kobe-block",
                "06-rc-school-scenarios",
                "08-stripes",
                "09-insurance-and-retrofit"
            })
    void everyStructureThatTakesACurveTakesSources(String example) throws IOException {
        ObjectNode building =
                (ObjectNode) StrictJson.parse(Files.readAllBytes(Path.of("../examples", example + ".json")));
        building.putObject("location").put("lat", 0.1).put("lon", 0.21).put("vs30", 400);
        building.putObject("hazard").put("type", "sources").put("model", "all");

        assertThat(ENGINE.assess(StrictJson.bind(building, Submission.class))
                        .damage()
                        .exceedance()
                        .get(0))
                .isBetween(1e-4, 1.0);
    }

    @Test
    void aClassWithFunctionsInSeveralMeasuresGetsACurveInEach() {
        Map<String, FragilitySet.Curves> functions = Stream.of("PGA", "SA(1.0)")
                .collect(Collectors.toMap(
                        im -> im.substring(0, 2),
                        im -> new FragilitySet.Vulnerability(
                                new Measure(im), Doubles.of(0.05, 2), Doubles.of(0, 1), Doubles.of(0, 0), false)));
        List<FragilitySet.Share> halves = List.of(new FragilitySet.Share("PG", 0.5), new FragilitySet.Share("SA", 0.5));
        Engine engine =
                ENGINE.withReference("set", new FragilitySet(List.of(), functions, Map.of(), Map.of("both", halves)));
        List<Assessment> results = Stream.of("both", "PG", "SA")
                .map(id -> assess(engine, "all", "", NEAR, "{'type': 'catalog', 'name': 'set/" + id + "'}"))
                .toList();

        assertThat(results.get(0).hazard().otherMeasures()).hasSize(1);
        assertThat(results.get(0).loss().annual())
                .isCloseTo(
                        (results.get(1).loss().annual() + results.get(2).loss().annual()) / 2, withinPercentage(0.1));
    }

    @Test
    void aSiteOutOfReachIsQuietAndSaysSo() {
        for (String levels : List.of("", ", 'levels': [0.01, 0.1]")) {
            Assessment result = assess("all", levels, "{'lat': 40, 'lon': 0}", LOGNORMAL);

            assertThat(result.loss().annual()).isZero();
            assertThat(result.warnings()).extracting(Warning::code).contains("quiet-site", "default-vs30");
        }
    }

    @Test
    void useOutsideAModelsRangeIsWarnedOf() {
        assertThat(assess("median", "", "{'lat': 2, 'lon': 0, 'vs30': 50}", LOGNORMAL)
                        .warnings())
                .extracting(Warning::code)
                .contains("magnitude-outside-model", "distance-outside-model", "vs30-outside-model");
        assertThat(assess("one", "", NEAR, LOGNORMAL).warnings())
                .noneMatch(warning -> warning.code().endsWith("outside-model"));
    }

    @Test
    void aMeasureThatTheModelLacksIsRefused() {
        assertThatThrownBy(() -> assess("one", "", NEAR, LOGNORMAL.replace("PGA", "PGV")))
                .hasMessageContaining("does not give PGV");
    }
}
