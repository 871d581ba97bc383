package dev.driftline.system.access;

import static dev.driftline.system.access.GuardedGateway.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Walks every route in the OpenAPI document, so that a new one is held to the rules without a test of its own. */
abstract class RouteChecks {
    private static final List<String> ROLES = List.of("reader", "submitter", "operator");

    /** The routes that differ from the default: a reader for GET, and otherwise an operator who is not confined. */
    private static final Map<String, String> ROLE_OF_ROUTE = Map.ofEntries(
            Map.entry("POST /v1/assessments", "submitter"),
            Map.entry("POST /v1/source-models/{name}/hazard", "reader"),
            Map.entry("POST /v1/portfolios/{portfolio}/imports", "submitter"),
            Map.entry("DELETE /v1/portfolios/{portfolio}/buildings/{buildingId}", "submitter"),
            Map.entry("POST /v1/portfolios/{portfolio}/analyses", "submitter"),
            Map.entry("DELETE /v1/portfolios/{portfolio}/analyses/{id}", "submitter"),
            Map.entry("DELETE /v1/portfolios/{portfolio}", "operator"),
            Map.entry("POST /v1/earthquakes/{id}/observations", "submitter"),
            Map.entry("GET /v1/failures", "operator"),
            Map.entry("POST /v1/failures/replay", "operator"),
            Map.entry("PUT /v1/portfolios/{portfolio}/terms", "submitter"),
            Map.entry("DELETE /v1/portfolios/{portfolio}/terms", "submitter"));

    private final GuardedGateway gateway;
    private final Http http;
    private final Http open;
    private final String own = Buildings.freshName();
    private final String secret = Buildings.freshName();
    private final String quake = Buildings.freshName();

    RouteChecks(GuardedGateway gateway) {
        this.gateway = gateway;
        this.http = gateway.http();
        this.open = gateway.stack.http();
    }

    private record Route(String method, String template) {
        String path(String portfolio, String others) {
            return template.replace("{portfolio}", portfolio).replaceAll("\\{\\w+}", others);
        }

        String name() {
            return method + " " + template;
        }
    }

    private List<Route> routes() {
        JsonNode api = http.get("/q/openapi?format=json", bearer(gateway.user("reader", own)))
                .expect(200)
                .json();
        assertThat(Json.text(api, "/components/securitySchemes/bearer/scheme")).isEqualTo("bearer");
        List<Route> routes = new ArrayList<>();
        api.path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(
                                method -> routes.add(new Route(method.toUpperCase(Locale.ROOT), path.getKey()))));
        assertThat(routes).extracting(Route::name).containsAll(ROLE_OF_ROUTE.keySet());
        return routes;
    }

    /** The body is one that every route refuses, so the walk changes nothing. */
    private Http.Answer ask(Route route, String path, String token) {
        boolean hasBody = route.method().startsWith("P");
        return http.send(
                route.method(),
                path,
                hasBody ? BodyPublishers.ofString("[") : BodyPublishers.noBody(),
                bearer(token, "Content-Type", "application/json"));
    }

    @Test
    void everyRouteNeedsItsRole() {
        List<Route> routes = routes();
        for (Route route : routes) {
            assertThat(ask(route, route.path(own, "x"), "guess").status())
                    .as(route.name())
                    .isIn(401);
        }
        for (String role : ROLES) {
            String free = gateway.user(role);
            String confined = gateway.user(role, own);
            for (Route route : routes) {
                boolean reads = route.method().equals("GET");
                String needed = ROLE_OF_ROUTE.getOrDefault(route.name(), reads ? "reader" : "operator");
                boolean allowed = ROLES.indexOf(role) >= ROLES.indexOf(needed);
                boolean global = !reads && !ROLE_OF_ROUTE.containsKey(route.name());
                expectAllowed(route, free, allowed, role);
                expectAllowed(route, confined, allowed && !global, "confined " + role);
            }
        }
    }

    private void expectAllowed(Route route, String token, boolean allowed, String who) {
        assertThat(ask(route, route.path(own, "x"), token).status())
                .as("%s as %s", route.name(), who)
                .isIn(allowed ? List.of(200, 400, 404) : List.of(403));
    }

    @Test
    void everyRouteRefusesAnotherPortfolioWhereverItIsNamed() {
        String token = gateway.user("operator", own);
        for (Route route : routes()) {
            List<String> paths = new ArrayList<>();
            for (String query : List.of("?portfolio=", "?Portfolio=", "?portfolio=" + own + "&portfolio=")) {
                paths.add(route.path(own, "x") + query + secret);
            }
            if (route.template().contains("{portfolio}")) {
                paths.add(route.path(secret, "x"));
            }
            paths.forEach(path -> assertThat(ask(route, path, token).status())
                    .as("%s %s", route.method(), path)
                    .isEqualTo(403));
        }
        http.post("/v1/assessments", building(secret, "b", "x"), bearer(token)).expect(403);
        http.post("/v1/failures/replay", "{\"portfolio\": \"" + secret + "\"}", bearer(token))
                .expect(403);
        open.get("/v1/portfolios/" + secret).expect(404);
    }

    /** Whatever a confined caller can read is the same before and after another portfolio fills up. */
    @Test
    void anotherPortfolioChangesNoAnswer() {
        String shared = Buildings.freshName();
        String hidden = Buildings.freshName();
        String token = gateway.user("operator", own);
        open.assess(building(own, "b1", shared));
        shake(1);
        List<String> ids = List.of(shared, hidden, quake, "b1", "b2");
        Map<String, String> before = readEverything(token, ids);
        assertThat(before.get("/v1/earthquakes/" + quake + "/buildings"))
                .startsWith("200")
                .contains("b1");

        open.post("/v1/assessments", building(secret, "b1", shared), "Prefer", "wait=60")
                .expect(200);
        open.assess(building(secret, "b2", hidden));
        String imported = open.send(
                        "POST",
                        "/v1/portfolios/" + secret + "/imports",
                        BodyPublishers.ofString(
                                "id,lat,lon,structure,value,currency\nb3,-41.5,100.5,hazus/W1/low,9,JPY\n"),
                        "Prefer",
                        "wait=60")
                .expect(200)
                .text("/id");
        String broken = Buildings.freshName();
        gateway.stack
                .topics()
                .produce(
                        "submissions",
                        secret + "/b4",
                        building(secret, "b4", broken).put("colour", "red").toString());
        open.result(broken);
        shake(2);
        open.post(
                        "/v1/portfolios/" + secret + "/analyses",
                        "{\"id\": \"" + hidden + "\", \"lossRatio\": 1}",
                        "Prefer",
                        "wait=60")
                .expect(200);
        open.get("/v1/assessments/" + shared).expect(409);
        assertThat(open.get("/v1/earthquakes/" + quake + "/buildings").body()).contains(secret);

        assertThat(readEverything(token, ids)).containsExactlyInAnyOrderEntriesOf(before);
        assertThat(readEverything(token, List.of(imported, broken)).values()).noneMatch(body -> body.contains(secret));
        http.get("/v1/portfolios/" + own + "/imports/" + imported, bearer(token))
                .expect(404);
        http.get("/v1/assessments/" + hidden, bearer(token, "Prefer", "wait=1")).expect(404);
        http.post("/v1/assessments", building(own, "b9", hidden), bearer(token, "Prefer", "wait=60"))
                .expect(200);

        String failure = open.get("/v1/failures?portfolio=" + secret).text("/items/0/id");
        assertThat(failure).isNotEmpty();
        for (String selection : List.of("{}", "{\"id\": " + failure + "}")) {
            assertThat(http.post("/v1/failures/replay", selection, bearer(token))
                            .expect(200)
                            .json())
                    .isEqualTo(Json.parse("{\"replayed\": 0, \"left\": 0}"));
        }
    }

    /** Leaves out what the earthquake's second version changes for everybody. */
    private Map<String, String> readEverything(String token, List<String> ids) {
        Map<String, String> answers = new TreeMap<>();
        for (Route route : routes()) {
            if (route.method().equals("GET")) {
                for (String id : ids) {
                    answers.computeIfAbsent(route.path(own, id), path -> read(path, token));
                }
            }
        }
        for (String format : List.of("csv", "geojson")) {
            answers.computeIfAbsent(
                    "/v1/earthquakes/" + quake + "/buildings?format=" + format, path -> read(path, token));
        }
        return answers;
    }

    private String read(String path, String token) {
        Http.Answer answer = http.get(path, bearer(token));
        return answer.status() + " " + answer.body().replaceAll("\"(asOf|finishedAt|version)\":[^,}]*", "");
    }

    private void shake(int version) {
        String source = """
                {"id": "%s", "time": "%s", "magnitude": 6.5, "lat": -41.5, "lon": 100.5, "depth": 10, "version": %d}""";
        open.post("/v1/earthquakes", source.formatted(quake, "2026-01-01T00:00:00Z", version), "Prefer", "wait=100")
                .expect(200);
        open.get("/v1/earthquakes/" + quake + "?until=range", "Prefer", "wait=100")
                .expect(200);
    }

    private static ObjectNode building(String portfolio, String buildingId, String id) {
        ObjectNode building = Buildings.plain()
                .put("portfolio", portfolio)
                .put("buildingId", buildingId)
                .put("id", id);
        building.putObject("location").put("lat", -41.51).put("lon", 100.51).put("vs30", 400);
        return building;
    }
}
