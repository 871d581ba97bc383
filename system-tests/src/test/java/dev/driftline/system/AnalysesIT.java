package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.harness.Topics;
import java.net.http.HttpRequest.BodyPublishers;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Analyses, and the range of every earthquake. The engine's own tests check the figures themselves. */
@ExtendWith(SharedStack.class)
class AnalysesIT {
    private static final String[] WAIT = {"Prefer", "wait=100"};

    private final Stack stack;
    private final Http http;
    private final String name = Buildings.freshName();
    private final String route = "/v1/portfolios/" + name + "/analyses";

    AnalysesIT(Stack stack) {
        this.stack = stack;
        this.http = stack.http();
    }

    @Test
    void aSourceModelGivesCurvesAndTablesThatAgreeAndCanBeRepeated() {
        importBuildings();
        uploadModel(0.5);

        JsonNode result = analyse("""
                {"id": "a", "sourceModel": "%s", "years": 2500, "groupBy": "structure",
                 "currency": "USD", "exchangeRates": {"JPY": 0.01}}""".formatted(name));

        JsonNode total = result.at("/totals/0");
        double mean = total.at("/groundUp/mean").asDouble();
        assertThat(result.get("totals")).hasSize(1);
        assertThat(total.get("exposed").asDouble()).isEqualTo(6000);
        assertThat(total.get("excludedValue").asDouble()).isEqualTo(500);
        assertThat(text(result, "/buildings/exclusions/0/code")).isEqualTo("no-location");
        assertThat(text(total, "/groundUp/returnPeriods/5/returnPeriod")).isEqualTo("250");
        assertThat(result.get("groups").findValuesAsText("name")).containsExactly("hazus/URML/pre", "hazus/W1/high");
        List<JsonNode> events = pages(route + "/a/events?limit=700");
        assertThat(events).hasSize(result.get("events").asInt()).hasSizeGreaterThan(1000);
        assertThat(sum(events, "groundUp")).isCloseTo(2500 * mean, withinPercentage(1e-4));
        List<JsonNode> buildings = pages(route + "/a/buildings?limit=3");
        assertThat(sum(buildings, "groundUp")).isCloseTo(mean, withinPercentage(1e-4));
        assertThat(sum(buildings, "tailShare")).isCloseTo(1, withinPercentage(1e-4));
        assertThat(http.get(route + "/a/buildings", "Accept", "text/csv")
                        .expect(200)
                        .body())
                .contains("buildingId,group,currency", "'=c", "no-location")
                .hasLineCount(5);

        uploadModel(0.1);
        JsonNode again = analyse(result.get("request").toString());
        assertThat(again.get("totals")).isEqualTo(result.get("totals"));
        assertThat(again.get("provenance")).isEqualTo(result.get("provenance"));
        assertThat(pages(route + "?limit=1"))
                .extracting(item -> text(item, "/id"))
                .containsExactly(text(again, "/id"), "a");
    }

    @Test
    void whatCannotBeDoneIsRefusedBeforeAnyWork() {
        http.post(route, "{\"lossRatio\": 1}").expect(404);
        importBuildings();
        uploadModel(1000);
        String model = "\"sourceModel\": \"" + name + "\"";
        Map<String, String> refusals = Map.of(
                "\"sourceModel\": \"nowhere\"",
                "/sourceModel",
                "\"earthquake\": \"nowhere\"",
                "/earthquake",
                "\"earthquake\": \"e\", \"samples\": 100001",
                "DRIFTLINE_ANALYSES_MAX_SAMPLES",
                model + ", \"years\": 1000001",
                "DRIFTLINE_ANALYSES_MAX_YEARS",
                model + ", \"years\": 1000000",
                "must be at most",
                model + ", \"correlation\": {\"class\": 2}",
                "/correlation/class",
                "\"lossRatio\": 1, \"currency\": \"USD\"",
                "JPY",
                "\"lossRatio\": 1, \"groupBy\": \"tag:colour\"",
                "/groupBy");

        refusals.forEach((fields, reason) -> assertThat(
                        http.post(route, "{" + fields + "}").expect(400).body())
                .contains(reason));

        assertThat(pages(route + "?limit=1")).isEmpty();
    }

    @Test
    void anIdIsUniqueAndASubmissionAfterThePostChangesNothing() {
        importBuildings();
        String request = "{\"id\": \"a\", \"lossRatio\": 0.5}";

        assertThat(http.post(route, request).expect(202).header("Location")).isEqualTo(route + "/a");
        http.assess(Buildings.plain().put("portfolio", name));

        JsonNode result = analyse(request);
        assertThat(result.get("totals").findValuesAsText("currency")).containsExactly("JPY", "USD");
        assertThat(result.at("/totals/1/groundUp/mean").asDouble()).isEqualTo(1750);
        assertThat(result.at("/totals/1/insured/mean").asDouble()).isEqualTo(400);
        http.post(route, "{\"id\": \"a\", \"lossRatio\": 1}").expect(409);
        delete("/v1/portfolios/" + name).expect(204);
        http.get(route + "/a").expect(404);
    }

    @Test
    void aTaskThatFailsFailsItsAnalysisAndDeletingOneEndsItsJob() throws SQLException {
        importBuildings();
        uploadModel(1);
        String request = "{\"id\": \"%s\", \"sourceModel\": \"" + name + "\", \"years\": 1000000}";

        try (Topics.Watch signals = stack.topics().watch("job-signals")) {
            http.post(route, request.formatted("failed")).expect(202);
            long failed = samplingJob("failed");
            stack.topics()
                    .produce(
                            "task-results",
                            Long.toString(failed),
                            "{\"job\": " + failed + ", \"error\": \"It broke.\"}");
            assertThat(http.get(route + "/failed", WAIT).text("/error")).isEqualTo("It broke.");
            http.get(route + "/failed/events").expect(409);

            http.post(route, request.formatted("deleted")).expect(202);
            long deleted = samplingJob("deleted");
            delete(route + "/deleted").expect(204);
            http.get(route + "/deleted").expect(404);
            assertThat(signals.awaitKey(Long.toString(deleted)).get("ended").asLong())
                    .isEqualTo(deleted);
        }
    }

    @Test
    void anEarthquakesRangeIsThatOfThePortfoliosSumAndFollowsItsVersion() {
        Quakes first = Quakes.at(stack, 163);
        Quakes second = Quakes.at(stack, 163);
        first.add("a", 0.2, "PGA", 0.5);
        first.add("outside", -3.0, "PGA", 0.5);
        second.add("b", 0.8, "PGA", 0.5);
        first.report(first.map(1, "SCENARIO", 40));

        JsonNode alone = first.withRange(first.portfolio());
        JsonNode both = first.withRange(first.portfolio(), second.portfolio());
        double mean = alone.at("/totals/0/range/groundUp/mean").asDouble();
        assertThat(text(alone, "/range/samples")).isEqualTo("2000");
        assertThat(mean).isCloseTo(alone.at("/totals/0/loss").asDouble(), withinPercentage(10));
        assertThat(both.at("/totals/0/range/groundUp/mean").asDouble())
                .isCloseTo(
                        mean
                                + first.withRange(second.portfolio())
                                        .at("/totals/0/range/groundUp/mean")
                                        .asDouble(),
                        withinPercentage(1e-6));
        String analyses = "/v1/portfolios/" + first.portfolio() + "/analyses";
        JsonNode analysis = http.post(analyses, "{\"id\": \"a\", \"earthquake\": \"" + first.id() + "\"}", WAIT)
                .expect(200)
                .json();
        assertThat(analysis.at("/totals/0/groundUp/mean").asDouble()).isCloseTo(mean, withinPercentage(1e-3));
        assertThat(text(analysis, "/buildings/exclusions/0/code")).isEqualTo("outside");

        first.report(first.map(2, "SCENARIO", 10));
        assertThat(first.withRange(first.portfolio())
                        .at("/totals/0/range/groundUp/mean")
                        .asDouble())
                .isLessThan(mean / 2);
        delete("/v1/earthquakes/" + first.id()).expect(204);
        http.get(analyses + "/a").expect(404);
    }

    private void importBuildings() {
        String rows = """
                id,lat,lon,structure,value,currency,deductible
                a,-61.05,20,hazus/URML/pre,1000,USD,100
                b,-61.1,20.1,hazus/W1/high,2000,USD,
                =c,-61.1,20,hazus/W1/high,300000,JPY,
                d,,,hazus/W1/high,500,USD,
                """;
        Http.Answer answer =
                http.send("POST", "/v1/portfolios/" + name + "/imports", BodyPublishers.ofString(rows), WAIT);
        assertThat(answer.expect(200).text("/progress/done")).as(answer.body()).isEqualTo("4");
    }

    private void uploadModel(double annualRate) {
        String ruptures = "id,magnitude,lat,lon,depth,rake,annualRate\nr,6.5,-61,20,8,0," + annualRate + "\n";
        http.send("PUT", "/v1/source-models/" + name + "?gmm=BooreEtAl2014", BodyPublishers.ofString(ruptures))
                .expect(200);
    }

    private JsonNode analyse(String request) {
        Http.Answer answer = http.post(route, request, WAIT).expect(200);
        assertThat(answer.text("/status")).as(answer.body()).isEqualTo("done");
        return answer.json();
    }

    private List<JsonNode> pages(String path) {
        List<JsonNode> items = new ArrayList<>();
        JsonNode page = http.get(path).expect(200).json();
        page.get("items").forEach(items::add);
        while (page.has("next")) {
            page = http.get(path + "&after=" + text(page, "/next")).expect(200).json();
            page.get("items").forEach(items::add);
        }
        return items;
    }

    private long samplingJob(String id) throws SQLException {
        String query =
                "select jobs.id from jobs join analyses on key = owner where kind = 'ANALYSIS' and state = 'SAMPLING'"
                        + " and portfolio = '" + name + "' and analyses.id = '" + id + "'";
        try (Connection database = stack.database();
                Statement statement = database.createStatement()) {
            return await().atMost(Stack.PATIENCE)
                    .pollInterval(Duration.ofMillis(5))
                    .until(
                            () -> {
                                try (ResultSet row = statement.executeQuery(query)) {
                                    return row.next() ? row.getLong(1) : 0;
                                }
                            },
                            job -> job > 0);
        }
    }

    private Http.Answer delete(String path) {
        return http.send("DELETE", path, BodyPublishers.noBody());
    }

    private static double sum(List<JsonNode> rows, String column) {
        return rows.stream().mapToDouble(row -> row.path(column).asDouble()).sum();
    }
}
