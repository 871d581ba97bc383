package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.net.http.HttpRequest;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A portfolio's totals, lists and exports. */
@ExtendWith(SharedStack.class)
class PortfoliosIT {
    private final String portfolio = Buildings.freshName();
    private final String route = "/v1/portfolios/" + portfolio;

    private ObjectNode building(String id, double value) {
        ObjectNode building = Buildings.plain().put("portfolio", portfolio).put("buildingId", id);
        building.withObjectProperty("exposure").put("value", value);
        return building;
    }

    private List<String> ids(Stack stack, String query) {
        List<String> ids = new ArrayList<>();
        String after = "";
        do {
            Http.Answer page = stack.http()
                    .get(route + "/buildings?limit=2&" + query + (after.isEmpty() ? "" : "&after=" + after))
                    .expect(200);
            page.json().get("items").forEach(item -> ids.add(text(item, "/buildingId")));
            after = page.text("/next");
        } while (!after.isEmpty());
        return ids;
    }

    @Test
    void totalsAreByCurrencyAndNeverPriceAnUnassessedBuilding(Stack stack) {
        ObjectNode a = building("a", 100);
        a.putObject("tags").put("district", "north");
        double annual = stack.http().assess(a).at("/loss/annual").asDouble();
        stack.http().assess(building("no-hazard", 20).without("hazard"));
        ObjectNode dollars = building("dollars", 7).without("hazard");
        dollars.withObjectProperty("exposure").put("currency", "USD");
        stack.http().assess(dollars);
        stack.topics()
                .produce(
                        "submissions",
                        null,
                        building("invalid", 3).put("id", portfolio).put("typo", 1));
        stack.http().result(portfolio);

        JsonNode summary = stack.http().get(route).expect(200).json();
        assertThat(summary.get("buildings"))
                .isEqualTo(Json.parse("{\"total\": 4, \"pending\": 0, \"done\": 3, \"failed\": 1}"));
        assertThat(summary.at("/totals/0/value").asDouble()).isEqualTo(123);
        assertThat(summary.at("/totals/0/unassessedValue").asDouble()).isEqualTo(23);
        assertThat(summary.at("/totals/0/annualLoss").asDouble()).isCloseTo(annual, within(1e-12));
        assertThat(text(summary, "/totals/1/currency")).isEqualTo("USD");
        assertThat(summary.at("/totals/1").has("annualLoss")).isFalse();
        assertThat(summary.at("/byLossLevel/low").asInt()).isEqualTo(1);
        JsonNode north = stack.http()
                .get(route + "/totals?by=tag:district")
                .expect(200)
                .json()
                .at("/items/0");
        assertThat(text(north, "/group")).isEqualTo("north");
        assertThat(north.get("value").asDouble()).isEqualTo(100);
    }

    @Test
    void pagesHoldEachBuildingOnceWithTiesAndGaps(Stack stack) {
        for (String id : List.of("a", "b", "c")) {
            stack.http().assess(building(id, 10));
        }
        stack.http().assess(building("d", 50).put("name", "100% Città"));
        stack.http().assess(building("e", 1).without("exposure"));
        ObjectNode east = building("f", 1).without("exposure");
        east.putObject("location").put("lat", -17).put("lon", -179.5);
        stack.http().assess(east);

        assertThat(ids(stack, "")).containsExactly("a", "b", "c", "d", "e", "f");
        assertThat(ids(stack, "sort=-annualLoss")).containsExactly("d", "c", "b", "a", "f", "e");
        assertThat(ids(stack, "sort=value")).containsExactly("a", "b", "c", "d", "e", "f");
        assertThat(ids(stack, "sort=name")).containsExactly("d", "a", "b", "c", "e", "f");
        assertThat(ids(stack, "q=%25%20c")).containsExactly("d");
        assertThat(ids(stack, "q=C&sort=-value")).containsExactly("d", "c");
        assertThat(ids(stack, "q=_")).isEmpty();
        assertThat(ids(stack, "bbox=179,-18,-179,-16")).containsExactly("f");
        assertThat(ids(stack, "lossLevel=low,high&currency=EUR")).hasSize(4);
        for (String bad : List.of("sort=loss", "staus=done", "limit=0", "after=x", "status=gone", "bbox=1,2")) {
            assertThat(stack.http().get(route + "/buildings?" + bad).expect(400).text("/errors/0/pointer"))
                    .isEqualTo("?" + bad.substring(0, bad.indexOf('=')));
        }
        stack.http().get(route + "-none").expect(404);
    }

    @Test
    void pendingBuildingsAndCloseValuesAreSortedInWithOrWithoutASearch(Stack stack) throws SQLException {
        List<Double> values = List.of(1000.3, 1000.1, 1000.2, 5.0, 1000.1, 9e9);
        for (int i = 0; i < values.size(); i++) {
            ObjectNode building = building("b" + i, 1).put("name", "n" + (9 - i) / 2);
            building.withObjectProperty("exposure").put("value", values.get(i));
            stack.http().assess(building);
        }
        stack.http().assess(building("b6", 1).without("exposure"));
        try (Connection database = stack.database();
                Statement statement = database.createStatement()) {
            String pending = "update buildings set status = '%s' where portfolio = '" + portfolio
                    + "' and building_id in ('b2', 'b4')";
            statement.execute(pending.formatted("pending"));
            try {
                for (String search : List.of("", "&q=B")) {
                    assertThat(ids(stack, "sort=value" + search))
                            .containsExactly("b3", "b1", "b4", "b2", "b0", "b5", "b6");
                    assertThat(ids(stack, "sort=-value" + search))
                            .containsExactly("b5", "b0", "b2", "b4", "b1", "b3", "b6");
                    assertThat(ids(stack, "sort=name" + search))
                            .containsExactly("b4", "b5", "b2", "b3", "b0", "b1", "b6");
                }
            } finally {
                statement.execute(pending.formatted("done"));
            }
            try (ResultSet indexes = statement.executeQuery(
                    "select count(*) from pg_index where indisvalid and indexrelid::regclass::text like 'buildings_sorted%'")) {
                assertThat(indexes.next()).isTrue();
                assertThat(indexes.getInt(1)).isEqualTo(6);
            }
        }
    }

    @Test
    void theHighestRevisionStandsAndARetiredBuildingLeavesTheTotals(Stack stack) {
        String path = route + "/buildings/a%2F1";
        stack.http().assess(building("a/1", 200).put("revision", 2));
        stack.http().assess(building("a/1", 100).put("revision", 1));
        assertThat(stack.http().get(route).json().at("/totals/0/value").asDouble())
                .isEqualTo(200);
        JsonNode record = stack.http().get(path).expect(200).json();
        assertThat(record.at("/assessment/revision").asInt()).isEqualTo(2);
        assertThat(record.get("history")).hasSize(2);

        stack.http().send("DELETE", path, HttpRequest.BodyPublishers.noBody()).expect(204);
        assertThat(stack.http().get(route).json().at("/buildings/total").asInt())
                .isZero();
        assertThat(stack.http().get(path).text("/status")).isEqualTo("retired");
        assertThat(ids(stack, "")).isEmpty();

        stack.http().assess(building("a/1", 300).put("revision", 2));
        assertThat(stack.http().get(route).json().at("/totals/0/value").asDouble())
                .isEqualTo(300);
        stack.topics().produce("submissions", null, """
                {"portfolio": "%s", "buildingId": "a/1", "retire": true, "revision": 2}""".formatted(portfolio));
        await().atMost(Stack.PATIENCE)
                .until(() -> stack.http().get(path).text("/status").equals("retired"));
    }

    @Test
    void exportsComeByAcceptAndKeepTextAsText(Stack stack) {
        ObjectNode building = building("007", 10).put("name", "=HYPERLINK(\"x\")");
        building.putObject("tags").put("owner", "@home");
        building.putObject("location").put("lat", 44.9).put("lon", -11.5);
        stack.http().assess(building);

        List<String> csv = stack.http()
                .get(route + "/buildings", "Accept", "text/csv")
                .expect(200)
                .body()
                .lines()
                .toList();
        assertThat(csv.get(0)).startsWith("buildingId,name,").endsWith(",tag:owner");
        assertThat(csv.get(1))
                .startsWith("007,\"'=HYPERLINK(\"\"x\"\")\",done,")
                .contains(",44.9,-11.5,")
                .endsWith("\"'@home\"");
        Http.Answer geoJson = stack.http()
                .get(route + "/buildings", "Accept", "application/geo+json")
                .expect(200);
        assertThat(geoJson.json().at("/features/0/geometry/coordinates")).hasToString("[-11.5,44.9]");
        assertThat(geoJson.text("/features/0/properties/name")).startsWith("=HYPERLINK");
    }
}
