package dev.driftline.system.faults;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Topics;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The kinds of work that run during faults, each of which checks its own outcome against that of its first, calm run. */
final class Workload {
    private static final int REVISIONS = 100;
    private static final int STREAMED = 200;
    private static final int OBSERVED = 20;
    private static final double ROUNDING_PERCENT = 1e-7;

    private final Client client;
    private final Topics topics;
    private final int size;
    private final long seed;
    private final Instant began = Instant.now();
    private final String map = Buildings.freshName();
    private final String shaken = Buildings.freshName();
    private final Set<String> earthquakes = ConcurrentHashMap.newKeySet();
    private final JsonNode calmTotals;
    private final JsonNode calmStream;
    private final JsonNode calmEarthquake;
    private final List<JsonNode> calmObserved;
    private final InsurersWork analyses;

    /** The shaken portfolio is at 61 N, away from the imports at 71 N and from every other test. */
    Workload(Client client, Topics topics, int size, long seed) {
        this.client = client;
        this.topics = topics;
        this.size = size;
        this.seed = seed;
        String curves = """
                # mean, investigation_time=50.0,imt=PGA
                lon,lat,depth,poe-0.05,poe-0.1,poe-0.2,poe-0.4,poe-0.8
                100,61,0,0.6,0.3,0.1,0.02,0.002
                100,71,0,0.5,0.2,0.05,0.008,0.0005
                """;
        client.acknowledged(http -> http.send(
                "PUT",
                "/v1/hazard-maps/" + map,
                HttpRequest.BodyPublishers.ofString(curves),
                "Content-Type",
                "text/csv"));
        importInto(shaken, 61);
        calmTotals = importInto(Buildings.freshName(), 71);
        calmStream = stream();
        calmEarthquake = shake(Buildings.freshName());
        calmObserved = observe();
        analyses = new InsurersWork(client);
    }

    /** One round of each kind, by the name of what it counts. */
    Map<String, Runnable> rounds() {
        return Map.of(
                "imports",
                this::importAFile,
                "streams",
                () -> assertThat(stream()).isEqualTo(calmStream),
                "earthquakes",
                this::haveAnEarthquake,
                "observed earthquakes",
                () -> assertThat(observe()).isEqualTo(calmObserved),
                "analyses",
                analyses,
                "deletions",
                this::deleteAndUseAgain,
                "sets of revisions",
                this::reviseOneBuilding);
    }

    /** Each earthquake since the last call must have alerted the shaken portfolio, under one id however often. */
    void assertAlerted(Topics.Watch alerts) {
        for (String id : earthquakes) {
            Predicate<JsonNode> itsAlert = alert ->
                    text(alert, "/id").equals(id) && text(alert, "/portfolio").equals(shaken);
            assertSameFigures(alerts.awaitEvent(itsAlert));
            assertThat(alerts.all().stream()
                            .filter(itsAlert)
                            .map(alert -> text(alert, "/alertId"))
                            .distinct())
                    .hasSize(1);
        }
        earthquakes.clear();
    }

    private void importAFile() {
        assertThat(importInto(Buildings.freshName(), 71)).isEqualTo(calmTotals);
    }

    private void haveAnEarthquake() {
        String id = Buildings.freshName();
        assertSameFigures(shake(id));
        earthquakes.add(id);
    }

    private void assertSameFigures(JsonNode summary) {
        assertThat(summary.get("buildings")).isEqualTo(calmEarthquake.get("buildings"));
        assertThat(summary.at("/totals/0/loss").asDouble())
                .isPositive()
                .isCloseTo(calmEarthquake.at("/totals/0/loss").asDouble(), withinPercentage(ROUNDING_PERCENT));
    }

    /** Deletes a portfolio and an earthquake while their work is in flight, and uses both names again at once. */
    private void deleteAndUseAgain() {
        String name = Buildings.freshName();
        startImport(name, table(71).replace("\nb", "\nold"));
        client.delete("/v1/portfolios/" + name);
        assertThat(importInto(name, 71)).isEqualTo(calmTotals);

        client.acknowledged(http ->
                http.post("/v1/earthquakes", source(name).put("version", 9).put("magnitude", 8)));
        client.delete("/v1/earthquakes/" + name);
        assertThat(shake(name).get("priorities")).isEqualTo(calmEarthquake.get("priorities"));
    }

    /**
     * Observes a drill's buildings before it is assessed, half by request and half on the topic, and returns the figures
     * that hold them all.
     */
    private List<JsonNode> observe() {
        String id = Buildings.freshName();
        String route = "/v1/earthquakes/" + id;
        client.acknowledged(http -> http.post("/v1/earthquakes?drill=true", source(id)));
        for (int number = 0; number < OBSERVED; number++) {
            String observation = """
              {"earthquake": "%s", "portfolio": "%s", "id": "b%d", "state": %d, "time": "%s"}""".formatted(id, shaken, number, number % 5, began);
            if (number % 2 == 0) {
                client.acknowledged(http -> http.post(route + "/observations?portfolio=" + shaken, observation));
            } else {
                topics.produce("observations", shaken, observation);
            }
        }
        JsonNode summary = client.until(
                http -> http.get(route + "?portfolio=" + shaken, "Prefer", "wait=5"),
                found -> text(found, "/status").equals("done")
                        && found.at("/buildings/observed").asInt() == OBSERVED);
        return List.of(summary.get("priorities"), summary.get("damage"), summary.at("/totals/0/loss"));
    }

    /** Sends the revisions in a shuffled order. */
    private void reviseOneBuilding() {
        ObjectNode building = Buildings.plain();
        List<Integer> revisions =
                new ArrayList<>(IntStream.rangeClosed(1, REVISIONS).boxed().toList());
        Collections.shuffle(revisions, new Random(seed));
        List<String> ids = new ArrayList<>();
        for (int revision : revisions) {
            building.put("revision", revision).withObjectProperty("exposure").put("value", revision);
            ids.add(text(
                    client.acknowledged(
                            http -> http.post("/v1/assessments", building, "Idempotency-Key", "r" + revision)),
                    "/id"));
        }
        ids.forEach(id -> assertThat(text(client.finished("/v1/assessments/" + id), "/status"))
                .isEqualTo("done"));

        String route = "/v1/portfolios/" + text(building, "/portfolio");
        JsonNode record = client.get(route + "/buildings/b1");
        assertThat(record.get("history").findValuesAsText("assessmentId")).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(record.at("/assessment/revision").asInt()).isEqualTo(REVISIONS);
        assertThat(client.get(route).at("/totals/0/value").asDouble()).isEqualTo(REVISIONS);
    }

    /** Produces a new portfolio straight to the topic, and returns its totals. */
    private JsonNode stream() {
        ObjectNode building = Buildings.plain();
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        for (int number = 1; number <= STREAMED; number++) {
            building.put("buildingId", "b" + number)
                    .withObjectProperty("exposure")
                    .put("value", number);
            records.add(
                    new ProducerRecord<>(Topics.fullName("submissions"), Buildings.key(building), building.toString()));
        }
        // A portfolio is unknown until its first result.
        client.finished(
                "/v1/assessments/" + text(client.acknowledged(http -> http.post("/v1/assessments", building)), "/id"));
        topics.produce(records);
        return client.until(
                        http -> http.get("/v1/portfolios/" + text(building, "/portfolio")),
                        summary -> summary.at("/buildings/done").asInt() == STREAMED)
                .get("totals");
    }

    private String startImport(String portfolio, String table) {
        return text(
                client.acknowledged(http -> http.send(
                        "POST",
                        "/v1/portfolios/" + portfolio + "/imports?hazardMap=" + map,
                        HttpRequest.BodyPublishers.ofString(table),
                        "Content-Type",
                        "text/csv")),
                "/id");
    }

    private JsonNode importInto(String portfolio, int lat) {
        String route = "/v1/portfolios/" + portfolio;
        String id = startImport(portfolio, table(lat));
        assertThat(text(client.finished(route + "/imports/" + id), "/status")).isEqualTo("done");
        JsonNode summary = client.get(route);
        assertThat(summary.at("/buildings/total").asInt()).isEqualTo(size);
        assertThat(summary.at("/buildings/done").asInt()).isEqualTo(size);
        return summary.get("totals");
    }

    private ObjectNode source(String id) {
        return (ObjectNode) Json.parse("""
                {"id": "%s", "time": "%s", "magnitude": 6.5, "lat": 61.1, "lon": 100, "depth": 10}""".formatted(id, began));
    }

    private JsonNode shake(String id) {
        client.acknowledged(http -> http.post("/v1/earthquakes", source(id)));
        String route = "/v1/earthquakes/" + id;
        JsonNode summary = client.finished(route + "?portfolio=" + shaken);
        assertThat(summary.at("/buildings/assessed").asInt()).isEqualTo(size);

        List<String> listed = new ArrayList<>();
        String next = "";
        do {
            JsonNode page = client.get(
                    route + "/buildings?limit=1000&portfolio=" + shaken + (next.isEmpty() ? "" : "&after=" + next));
            listed.addAll(page.get("items").findValuesAsText("buildingId"));
            next = text(page, "/next");
        } while (!next.isEmpty());
        assertThat(listed.size()).isEqualTo(size).isEqualTo(Set.copyOf(listed).size());
        return summary;
    }

    private String table(int lat) {
        Random random = new Random(seed);
        List<String> classes = List.of("W1/low", "C1M/moderate", "URML/pre", "S1H/high");
        StringBuilder table = new StringBuilder("id,lat,lon,structure,value,currency,occupancy\n");
        for (int row = 0; row < size; row++) {
            table.append(String.format(
                    Locale.ROOT,
                    "b%d,%.4f,%.4f,hazus/%s,%d,EUR,COM4\n",
                    row,
                    lat + random.nextDouble(0.05),
                    100 + random.nextDouble(0.05),
                    classes.get(row % classes.size()),
                    random.nextInt(100_000, 9_000_000)));
        }
        return table.toString();
    }
}
