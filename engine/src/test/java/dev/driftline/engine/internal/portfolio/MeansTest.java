package dev.driftline.engine.internal.portfolio;

import static dev.driftline.engine.internal.portfolio.Portfolios.ENGINE;
import static dev.driftline.engine.internal.portfolio.Portfolios.POLICY;
import static dev.driftline.engine.internal.portfolio.Portfolios.catalog;
import static dev.driftline.engine.internal.portfolio.Portfolios.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.Engine;
import dev.driftline.engine.Impact;
import dev.driftline.engine.PortfolioRisk;
import dev.driftline.engine.ShakingGrid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mean of the samples tends to the closed forms, for every kind of structure, loss and shaking. */
class MeansTest {
    private static final String MILLION = "'currency': 'USD', 'value': 1000000";
    private static final String EVERYTHING = MILLION + ", 'contents': 400000, 'occupants': 50";
    private static final String BY_COVERAGE = ", 'policy': {'limit': 700000, 'propertyDamage': {'deductible': 20000},"
            + " 'coverages': {'contents': {'deductible': 10000, 'limit': 100000}, 'interruption': {'limit': 150000}}}";
    private static final String BY_SHARE = ", 'policy': {'site': {'deductibleShare': 0.1, 'minDeductible': 30000}}";

    private static final List<Assessment> KINDS = kinds();

    private static List<Assessment> kinds() {
        String lognormal = "{'type': 'lognormal', 'im': '%s', 'medians': %s, 'betas': %s}";
        Map<String, List<String>> kinds = new LinkedHashMap<>();
        kinds.put(
                "hazus",
                List.of(
                        catalog("hazus/URML/pre"),
                        EVERYTHING + ", 'dailyLoss': 900, 'occupancy': 'COM4'" + BY_COVERAGE));
        kinds.put("shares", List.of(catalog("hazus/C1M/low"), EVERYTHING + ", 'interruption': 300000" + BY_SHARE));
        kinds.put(
                "mix",
                List.of(
                        "{'type': 'mix', 'parts': [{'name': 'kobe/wood/pre-1952', 'count': 5}, {'name': 'kobe/rc/1972-1981', 'count': 2}]}",
                        MILLION + ", 'lossRatios': [0, 0.9]" + POLICY));
        kinds.put(
                "matrix",
                List.of(
                        "{'type': 'matrix', 'im': 'PGA', 'levels': [0.2, 0.6], 'rows': [[0.7, 0.2, 0.1], [0.2, 0.3, 0.5]]}",
                        MILLION + ", 'lossRatios': [0, 0.3, 1]" + POLICY));
        kinds.put(
                "intensity",
                List.of(
                        lognormal.formatted("MMI", "[7, 8.5]", "[0.1, 0.1]"),
                        MILLION + ", 'lossRatios': [0, 0.3, 1]" + POLICY));
        kinds.put(
                "spectral",
                List.of(lognormal.formatted("SA(0.5)", "[0.5]", "[0.4]"), MILLION + ", 'lossRatios': [0, 1]"));
        for (String name : List.of(
                "states/cut",
                "states/discrete",
                "states/mapped",
                "ratios/beta",
                "ratios/lognormal",
                "ratios/mass",
                "ratios/mapped")) {
            kinds.put(name.replace('/', '-'), List.of(catalog(name), EVERYTHING + POLICY));
        }
        List<Assessment> buildings = new ArrayList<>();
        kinds.forEach((id, kind) -> buildings.add(Portfolios.building(
                ENGINE,
                id,
                new Location(40 + 0.001 * buildings.size(), 20, 400.0),
                kind.get(0),
                kind.get(1),
                ", 'tags': {'id': '" + id + "'}")));
        return buildings;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"0.6 | {}", "0 | {}", "0.5 | {'between': 0.9, 'range': 0, 'class': 1}"})
    void underAMap(double sigma, String correlation) {
        ShakingGrid map = Portfolios.map(0.3, sigma);
        AnalysisRequest request =
                request("'earthquake': 'e', 'samples': 20000, 'groupBy': 'tag:id', 'correlation': " + correlation);

        assertMeans(ENGINE.analyze(KINDS, request, map), ENGINE.impact(KINDS, map));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'gmm': 'SadighEtAl1997'"})
    void underASource(String model) {
        Earthquake source = Portfolios.earthquake(model);
        AnalysisRequest request = request("'earthquake': 'e', 'samples': 20000, 'groupBy': 'tag:id'");

        assertMeans(ENGINE.analyze(KINDS, request, source), ENGINE.impact(KINDS, source));
    }

    /** With a reach of 12 km, the cut passes through the sources. */
    @ParameterizedTest
    @CsvSource({", 300", "1.5, 300", "0, 12"})
    void overASourceModelTheMeanIsTheAnnualLoss(Double truncation, double reach) {
        Engine engine = ENGINE.withReference("m", Portfolios.sources(truncation, reach));
        List<Assessment> buildings = Stream.of("hazus/URML/pre", "ratios/beta", "ratios/lognormal")
                .map(name -> Portfolios.building(
                        engine,
                        name.replace('/', '-'),
                        new Location(40.02, 20.03, 400.0),
                        catalog(name),
                        MILLION + POLICY,
                        ", 'hazard': {'type': 'sources', 'model': 'm'}"))
                .toList();

        PortfolioRisk risk = engine.analyze(buildings, request("'sourceModel': 'm', 'years': 30000"));

        AnalysisResult.Total total = risk.totals().get(0);
        assertNear(
                "ground-up",
                total.groundUp(),
                buildings.stream().mapToDouble(each -> each.loss().annual()).sum());
        assertNear(
                "insured",
                total.insured(),
                buildings.stream()
                        .mapToDouble(each -> each.loss().insured().annual())
                        .sum());
        assertThat(risk.eventLosses().map(EventLoss::source).distinct())
                .containsExactlyInAnyOrder("near", "far", "zone", "fault");
    }

    /** A crowd reads the shaking from a mesh and a ladder of soils, and a building alone reads its own. The draws are the same. */
    @Test
    void aCrowdedBuildingHasTheMeanThatItHasAlone() {
        Engine engine = ENGINE.withReference("m", Portfolios.sources(3.0, 300));
        List<Assessment> crowd = Portfolios.town(200, 3, 1);
        AnalysisRequest request = request("'sourceModel': 'm', 'years': 2000");
        List<BuildingLoss> together =
                engine.analyze(crowd, request).buildingLosses().toList();

        for (int i = 3; i < crowd.size(); i += 20) {
            double alone = engine.analyze(List.of(crowd.get(i)), request)
                    .totals()
                    .get(0)
                    .groundUp()
                    .mean();
            assertThat(together.get(i).groundUp()).isCloseTo(alone, withinPercentage(1.5));
        }
    }

    private static void assertMeans(PortfolioRisk risk, Impact list) {
        Map<String, AnalysisResult.Total> byId = new HashMap<>();
        risk.groups().forEach(group -> byId.put(group.name(), group.totals().get(0)));
        Map<String, BuildingLoss> rows =
                risk.buildingLosses().collect(Collectors.toMap(BuildingLoss::buildingId, row -> row));
        assertThat(risk.buildings().included()).isGreaterThan(10);
        for (Inspection line : list.buildings()) {
            String id = line.buildingId();
            assertNear(id, byId.get(id).groundUp(), line.loss());
            assertNear(id + ", insured", byId.get(id).insured(), line.insured());
            assertThat(rows.get(id).deaths() == null).as(id).isEqualTo(line.deaths() == null);
            if (line.deaths() != null) {
                assertThat(rows.get(id).deaths()).as(id).isCloseTo(line.deaths(), withinPercentage(10));
            }
        }
        assertNear("deaths", risk.deaths(), list.casualties().deaths());
    }

    private static void assertNear(String what, LossDistribution sampled, Double exact) {
        if (exact == null) {
            assertThat(sampled).as(what).isNull();
        } else {
            assertThat(sampled.mean()).as(what).isCloseTo(exact, within(3.5 * sampled.standardError() + 0.002 * exact));
        }
    }
}
