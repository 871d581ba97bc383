package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.harness.Topics;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Which results an earthquake serves between its versions, the deletion of earthquakes and portfolios, and expiry. */
@ExtendWith(SharedStack.class)
class DeletionIT {
    /** While this is held, no run can store a batch. */
    private static final String HOLD_RUNS = "lock table earthquake_batches in share mode";

    @Test
    void theLastResultsAreServedUntilALaterRunFinishes(Stack stack) throws SQLException {
        Quakes quakes = twoBuildings(stack, 10);
        Http http = stack.http();
        String route = "/v1/earthquakes/" + quakes.id() + "?portfolio=" + quakes.portfolio();
        JsonNode first = quakes.report(quakes.map(1, "ACTUAL", 20));
        String csv = quakes.list("&format=csv").body();
        String next = quakes.list("&limit=1").text("/next");

        try (Connection held = hold(stack, HOLD_RUNS)) {
            for (int version = 2; version <= 3; version++) {
                http.send("POST", "/v1/earthquakes", BodyPublishers.ofString(quakes.map(version, "ACTUAL", 80)))
                        .expect(202);
            }
            Http.Answer pending = http.get(route);
            assertThat(pending.text("/status")).isEqualTo("pending");
            assertThat(pending.text("/version")).isEqualTo("3");
            assertThat(pending.text("/resultsOf/version")).isEqualTo("1");
            assertThat(pending.json().has("finishedAt")).isFalse();
            assertThat(Quakes.withoutRange(pending.json()).get("totals")).isEqualTo(first.get("totals"));
            assertThat(pending.json().get("warnings").toString()).contains("earlier-results", "version 1");
            Http.Answer page = quakes.list("&limit=1&after=" + next).expect(200);
            assertThat(page.text("/status")).isEqualTo("pending");
            assertThat(page.text("/resultsOf/version")).isEqualTo("1");
            assertThat(page.text("/items/0/buildingId")).isEqualTo("strong");
            assertThat(Json.text(Json.parse(quakes.list("&format=csv").header("Earthquake-Results-Of")), "/version"))
                    .isEqualTo("1");
            assertThat(http.get("/earthquakes/" + quakes.id()).expect(200).body())
                    .contains("those of ShakeMap version 1");
            assertThat(http.get("/v1/earthquakes?limit=100").json().get("items").findValuesAsText("id"))
                    .containsOnlyOnce(quakes.id());

            await().atMost(Stack.PATIENCE)
                    .until(() -> !query(stack, """
                    update earthquake_runs set error = 'A fault' where batches is not null
                    and earthquake = (select key from earthquakes where id = '%s') returning id""".formatted(quakes.id())).isEmpty());
            assertThat(http.get(route).text("/status")).isEqualTo("failed");
            assertThat(quakes.list("&format=csv").body()).isEqualTo(csv);
            held.rollback();
        }

        JsonNode last = quakes.report(quakes.map(4, "ACTUAL", 80));
        assertThat(last.at("/totals/0/loss").asDouble())
                .isGreaterThan(first.at("/totals/0/loss").asDouble());
        assertThat(last.toString()).doesNotContain("earlier-results", "resultsOf");
        assertThat(quakes.list("&format=csv").header("Earthquake-Results-Of")).isEmpty();
        quakes.list("&limit=1&after=" + next).expect(409);
        awaitRows(stack, "earthquake_result_blocks", quakes.portfolio(), 2);
    }

    @Test
    void aWithdrawnEarthquakeSaysSoAndItsIdCanBeUsedAgain(Stack stack) throws SQLException {
        Quakes quakes = twoBuildings(stack, 20);
        String route = "/v1/earthquakes/" + quakes.id();
        ObjectNode source = quakes.source(Instant.now(), 7).put("version", 1);
        source.putArray("aliases").add("alias-" + quakes.id());
        try (Topics.Watch alerts = stack.topics().watch("alerts")) {
            quakes.report(source);
            String firstId = Json.text(alerts.awaitKey(quakes.portfolio()), "/alertId");
            quakes.report(source.deepCopy().put("version", 5));

            delete(stack, route + "?drill=true").expect(404);
            delete(stack, "/v1/earthquakes/alias-" + quakes.id()).expect(204);

            stack.http().get(route).expect(404);
            quakes.list("").expect(404);
            delete(stack, route).expect(404);
            JsonNode withdrawal =
                    alerts.awaitEvent(alert -> Json.text(alert, "/id").equals(quakes.id())
                            && Json.text(alert, "/portfolio").equals(quakes.portfolio())
                            && Json.text(alert, "/changes/0").equals("withdrawn"));
            assertThat(withdrawal.get("sequence").asInt()).isEqualTo(2);
            assertThat(withdrawal.get("items")).isEmpty();
            awaitRows(stack, "earthquake_result_blocks", quakes.portfolio(), 0);

            assertThat(quakes.report(source).get("version").asInt()).isEqualTo(1);
            JsonNode again = alerts.awaitEvent(alert -> Json.text(alert, "/id").equals(quakes.id())
                    && Json.text(alert, "/portfolio").equals(quakes.portfolio())
                    && alert.get("sequence").asInt() == 1
                    && !Json.text(alert, "/alertId").equals(firstId));
            assertThat(again.get("items")).hasSize(2);
        }
    }

    @Test
    void aDeletedPortfolioIsHiddenAndItsNameIsFreeBeforeItsRowsAreRemoved(Stack stack) throws SQLException {
        Quakes quakes = twoBuildings(stack, 30);
        Quakes other = twoBuildings(stack, 30);
        Http http = stack.http();
        String name = quakes.portfolio();
        String route = "/v1/portfolios/" + name;
        ObjectNode building = ((ObjectNode) Json.parse(quakes.building("weak", 0.5, "PGA", 0.2))).put("revision", 9);
        String old = http.post("/v1/assessments", building, "Idempotency-Key", "k", "Prefer", "wait=60")
                .expect(200)
                .text("/id");
        String imported = importRows(http, name, 1).expect(200).text("/id");
        stack.topics()
                .produce(
                        "submissions",
                        null,
                        building.deepCopy()
                                .put("buildingId", "bad")
                                .put("id", name)
                                .put("colour", "red"));
        http.result(name);
        JsonNode others = other.report(other.map(1, "ACTUAL", 30));
        delete(stack, route + "/buildings/%2E%2E").expect(400);

        // The gateway purges on one thread, which stops at a locked row of a portfolio that was deleted earlier.
        String earlier = Json.text(http.assess(Buildings.plain()), "/portfolio");
        try (Connection held = hold(stack, "select from assessments where portfolio = '" + earlier + "' for update")) {
            delete(stack, "/v1/portfolios/" + earlier).expect(204);
            delete(stack, route).expect(204);

            for (String path : List.of(
                    route,
                    route + "/buildings",
                    route + "/buildings/strong",
                    route + "/imports/" + imported,
                    "/v1/assessments/" + old)) {
                http.get(path).expect(404);
            }
            for (String path : List.of(
                    "/v1/portfolios?after=" + name.substring(0, 12),
                    "/v1/failures?portfolio=" + name,
                    "/v1/earthquakes/" + other.id() + "/buildings?limit=10000")) {
                assertThat(http.get(path).expect(200).body()).doesNotContain(name);
            }
            assertThat(Quakes.withoutRange(
                                    http.get("/v1/earthquakes/" + other.id()).json())
                            .get("totals"))
                    .isEqualTo(others.get("totals"));
            delete(stack, route).expect(404);

            building.put("revision", 1).withObjectProperty("exposure").put("value", 7);
            http.post("/v1/assessments", building, "Idempotency-Key", "k", "Prefer", "wait=60")
                    .expect(200);
            assertHoldsTheNewBuildingAlone(quakes);
            awaitRows(stack, "portfolio_purges", name, 1);
            held.rollback();
        }

        awaitRows(stack, "portfolio_purges", name, 0);
        assertHoldsTheNewBuildingAlone(quakes);
        delete(stack, route).expect(204);
        awaitNoRows(stack, name);
        assertThat(other.summary().get("totals")).isEqualTo(others.get("totals"));
    }

    @Test
    void workInFlightDoesNotBringAPortfolioBack(Stack stack) throws Exception {
        Quakes quakes = twoBuildings(stack, 40);
        Quakes other = twoBuildings(stack, 40);
        String route = "/v1/portfolios/" + quakes.portfolio();
        JsonNode result = stack.http().get(route + "/buildings/weak").json().get("assessment");
        try (Connection held = hold(stack, HOLD_RUNS)) {
            stack.http().post("/v1/earthquakes", other.source(Instant.EPOCH, 7)).expect(202);
            await().atMost(Stack.PATIENCE)
                    .until(() -> stack.http()
                            .get("/v1/earthquakes/" + other.id())
                            .json()
                            .has("asOf"));
            CompletableFuture<Http.Answer> importing =
                    CompletableFuture.supplyAsync(() -> stack.http().send("POST", route + "/imports", table(6_000)));
            await().atMost(Stack.PATIENCE)
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> !stack.http()
                            .get(route + "/imports")
                            .json()
                            .get("items")
                            .isEmpty());

            delete(stack, route).expect(204);

            assertThat(importing.get().status()).isIn(202, 404, 409);
            held.rollback();
        }
        stack.topics().produce("loss-valuations", quakes.portfolio() + "/weak", result);

        JsonNode totals = other.summary().get("totals");
        assertThat(Quakes.withoutRange(stack.http()
                                .get("/v1/earthquakes/" + other.id())
                                .json())
                        .get("totals"))
                .isEqualTo(totals);
        // These follow the deleted rows through every partition.
        importRows(stack.http(), other.portfolio(), 200).expect(200);
        stack.http().get(route).expect(404);
        awaitNoRows(stack, quakes.portfolio());
    }

    /** The settings are a year, and this test's rows are made older, so no other test's data expires. */
    @Test
    void whatIsOlderThanItsSettingExpiresAndCurrentResultsStay(Stack stack) throws SQLException {
        Quakes quakes = twoBuildings(stack, 60);
        Http http = stack.http();
        String name = quakes.portfolio();
        String route = "/v1/portfolios/" + name;
        ObjectNode building = (ObjectNode) Json.parse(quakes.building("weak", 0.5, "PGA", 0.3));
        http.post("/v1/assessments", building, "Idempotency-Key", "old", "Prefer", "wait=60")
                .expect(200);
        importRows(http, name, 1).expect(200);
        stack.topics()
                .produce(
                        "submissions",
                        null,
                        building.deepCopy()
                                .put("buildingId", "bad")
                                .put("id", name)
                                .put("colour", "red"));
        http.result(name);
        quakes.report(quakes.source(Instant.EPOCH, 6));
        quakes.report(quakes.source(Instant.EPOCH, 6).put("drill", true));
        String longAgo = " = now() - interval '2 years' where ";
        for (String table : List.of(
                "assessments set stored_at",
                "request_keys set stored_at",
                "failures set stored_at",
                "imports set alive_at")) {
            assertThat(query(stack, "update " + table + longAgo + "portfolio = '" + name + "' returning 1"))
                    .isNotEmpty();
        }
        query(
                stack,
                "update earthquake_runs set moved_at" + longAgo
                        + "earthquake in (select key from earthquakes where id = '" + name + "') returning 1");
        query(
                stack,
                "insert into webhook_deliveries (alert_id, body, state, due_at) values ('" + name
                        + "', '', 'abandoned', now() - interval '31 days') returning 1");
        http.post("/v1/assessments", building, "Idempotency-Key", "new", "Prefer", "wait=60")
                .expect(200);
        quakes.add("weak", 0.5, "PGA", 0.4);
        JsonNode totals = http.get(route).json();

        Map<String, String> settings = new HashMap<>(Map.of("DRIFTLINE_RETENTION_INTERVAL", "1s"));
        List.of("HISTORY", "DRILLS", "IMPORTS", "FAILURES", "IDEMPOTENCY_KEYS")
                .forEach(kind -> settings.put("DRIFTLINE_RETENTION_" + kind, "365d"));
        try (Replica expiring = stack.replica("gateway", settings)) {
            await().atMost(Stack.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(expiring.http().get("/q/metrics").body())
                                    .contains(
                                            "driftline_expired_total{kind=\"history\"} 2.0",
                                            "driftline_expired_total{kind=\"drills\"} 1.0"));
            awaitRows(stack, "request_keys", name, 1);
            awaitRows(stack, "failures", name, 0);
            awaitRows(stack, "imports", name, 0);
            await().atMost(Stack.PATIENCE)
                    .until(() -> query(stack, "select 1 from webhook_deliveries where alert_id = '" + name + "'")
                            .isEmpty());
        }

        assertThat(http.get(route).json()).isEqualTo(totals);
        assertThat(http.get(route + "/buildings/weak").json().get("history")).hasSize(2);
        assertThat(http.get(route + "/buildings/strong").text("/assessment/status"))
                .isEqualTo("done");
        http.get("/v1/earthquakes/" + name + "?drill=true").expect(404);
        http.get("/v1/earthquakes/" + name + "?drill=false").expect(200);
    }

    private static void assertHoldsTheNewBuildingAlone(Quakes quakes) {
        String route = "/v1/portfolios/" + quakes.portfolio();
        JsonNode summary = quakes.http().get(route).expect(200).json();
        assertThat(summary.at("/buildings/total").asInt()).isEqualTo(1);
        assertThat(summary.at("/totals/0/value").asDouble()).isEqualTo(7);
        assertThat(quakes.http()
                        .get(route + "/totals?by=structure")
                        .json()
                        .at("/items/0/buildings")
                        .asInt())
                .isEqualTo(1);
        assertThat(quakes.http().get(route + "/buildings").json().get("items")).hasSize(1);
        assertThat(quakes.http().get(route + "/buildings/weak").json().get("history"))
                .hasSize(1);
        JsonNode shaken = quakes.report(quakes.source(Instant.EPOCH, 7).put("id", Buildings.freshName()));
        assertThat(shaken.get("buildings")).isEqualTo(Json.parse("""
                {"total": 1, "assessed": 1, "outside": 0, "notAssessed": 0, "pending": 0, "observed": 0}"""));
    }

    private static Quakes twoBuildings(Stack stack, double lon) {
        Quakes quakes = Quakes.at(stack, lon);
        quakes.add("weak", 0.5, "PGA", 0.2);
        quakes.add("strong", 0.5, "PGA", 0.9);
        return quakes;
    }

    /** Buildings far from every test's earthquake, and one row that is rejected. */
    private static HttpRequest.BodyPublisher table(int rows) {
        return BodyPublishers.ofString(IntStream.range(0, rows)
                .mapToObj(row -> "i" + row + ",-75,50,hazus/W1/low,10,USD\n")
                .collect(Collectors.joining(
                        "", "id,lat,lon,structure,value,currency\n", "nowhere,999,50,hazus/W1/low,10,USD\n")));
    }

    private static Http.Answer importRows(Http http, String portfolio, int rows) {
        return http.send("POST", "/v1/portfolios/" + portfolio + "/imports", table(rows), "Prefer", "wait=100");
    }

    private static Http.Answer delete(Stack stack, String path) {
        return stack.http().send("DELETE", path, BodyPublishers.noBody());
    }

    /** Looks in every table that names portfolios, so that a new one cannot be forgotten. */
    private static void awaitNoRows(Stack stack, String portfolio) throws SQLException {
        List<String> tables = query(
                stack,
                "select table_name from information_schema.columns where column_name = 'portfolio' and table_schema = current_schema()");
        assertThat(tables).contains("assessments", "earthquake_result_blocks");
        tables.forEach(table -> awaitRows(stack, table, portfolio, 0));
    }

    private static void awaitRows(Stack stack, String table, String portfolio, int rows) {
        await(table)
                .atMost(Stack.PATIENCE)
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> assertThat(
                                query(stack, "select 1 from %s where portfolio = '%s'".formatted(table, portfolio)))
                        .hasSize(rows));
    }

    /** Keeps a statement's locks until the connection is rolled back or closed. */
    private static Connection hold(Stack stack, String statement) throws SQLException {
        Connection database = stack.database();
        database.setAutoCommit(false);
        try (Statement locking = database.createStatement()) {
            locking.execute(statement);
        }
        return database;
    }

    private static List<String> query(Stack stack, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Connection database = stack.database();
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
