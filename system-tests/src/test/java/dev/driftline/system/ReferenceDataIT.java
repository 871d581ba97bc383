package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Uploads, and what submissions make of them. */
@ExtendWith(SharedStack.class)
class ReferenceDataIT {
    private static final String LOGNORMAL = "{'type': 'lognormal', 'im': 'PGA', 'medians': [0.3], 'betas': [0.5]}";

    private final String name = "ref-" + UUID.randomUUID();

    private static JsonNode put(Http gateway, String path, String content) {
        return gateway.send("PUT", "/v1/" + path, BodyPublishers.ofString(content))
                .expect(200)
                .json();
    }

    /** A map whose one curve starts at {@code poe} in a year. */
    private static String map(double poe) {
        return "# investigation_time=1, imt=PGA\nlon,lat,poe-0.1,poe-0.4\n11,44.9," + poe + ",0.0001\n";
    }

    private ObjectNode building(String hazard, String structure) {
        return (ObjectNode) Json.parse(("{'portfolio': '%s', 'buildingId': '%s', 'location': {'lat': 44.9, 'lon': 11},"
                        + " 'hazard': %s, 'structure': %s}")
                .formatted(name, UUID.randomUUID(), hazard, structure)
                .replace('\'', '"'));
    }

    private ObjectNode onMap(String map) {
        return building("{'type': 'map', 'map': '" + map + "'}", LOGNORMAL);
    }

    private ObjectNode ofClass(String id, double pga) {
        return building(
                "{'type': 'scenario', 'im': 'PGA', 'median': " + pga + ", 'beta': 0}",
                "{'type': 'catalog', 'name': '" + name + "/" + id + "'}");
    }

    private static void assertUses(JsonNode result, double poe) {
        assertThat(result.at("/hazard/annualRates/0").asDouble())
                .as("%s", result)
                .isCloseTo(-Math.log(1 - poe), within(1e-12));
    }

    @Test
    void everyReplicaUsesAnUploadAtOnce(Stack stack) {
        try (Replica gateway = stack.replica("gateway");
                Replica hazard = stack.replica("hazard-service")) {
            for (int round = 1; round <= 4; round++) {
                double poe = round / 100.0;
                put(stack.http(), "hazard-maps/" + name, map(poe));
                List<String> direct = new ArrayList<>();
                for (int i = 0; i < 6; i++) {
                    String id = UUID.randomUUID().toString();
                    stack.topics().produce("submissions", id, onMap(name).put("id", id));
                    direct.add(id);
                }

                assertUses(gateway.http().assess(onMap(name)), poe);
                direct.forEach(id -> assertUses(stack.http().result(id), poe));
            }
            hazard.http().get("/q/health/ready").expect(200);
        }
    }

    @Test
    void aLaterUploadChangesNoEarlierResult(Stack stack) {
        Http http = stack.http();
        JsonNode first = put(http, "hazard-maps/" + name, map(0.01));
        ObjectNode submission = onMap(name);
        String id = http.post("/v1/assessments", submission, "Idempotency-Key", "once")
                .text("/id");
        put(http, "hazard-maps/" + name, map(0.02));

        assertThat(http.post("/v1/assessments", submission, "Idempotency-Key", "once")
                        .text("/id"))
                .isEqualTo(id);
        assertUses(http.result(id), 0.01);
        assertThat(http.result(id).at("/provenance/referenceHashes").path("hazard-maps/" + name))
                .isEqualTo(first.path("hash"));
        assertUses(http.assess(onMap(name)), 0.02);
        assertUses(http.assess(onMap(first.path("pinned").asText())), 0.01);

        assertThat(put(http, "hazard-maps/" + name, map(0.01)).path("hash")).isEqualTo(first.path("hash"));
        assertUses(http.assess(onMap(name)), 0.01);
    }

    @Test
    void aReplacedUploadExpiresUnlessSomethingPinsIt(Stack stack) throws SQLException {
        Http http = stack.http();
        String route = "/v1/hazard-maps/";
        List<String> versions = DoubleStream.of(0.0511, 0.0512, 0.0513, 0.0514, 0.0515, 0.0516)
                .mapToObj(poe -> put(http, "hazard-maps/" + name, map(poe))
                        .path("pinned")
                        .asText())
                .toList();
        List<String> unused = versions.subList(0, 2);
        put(http, "hazard-maps/" + name + "-twin", map(0.0512));
        http.assess(onMap(versions.get(2)));
        stack.topics()
                .produce(
                        "submissions",
                        name,
                        onMap(versions.get(3)).put("id", name).put("colour", "red"));
        http.result(name);

        try (Connection database = stack.database();
                Statement statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.execute("lock table earthquake_sites in share mode"); // no result can be stored
            stack.topics().produce("submissions", name, onMap(versions.get(4)).put("id", name + "-late"));
            try (Replica expiring = stack.replica(
                    "gateway",
                    Map.of("DRIFTLINE_RETENTION_REFERENCE_DATA", "1s", "DRIFTLINE_RETENTION_INTERVAL", "1s"))) {
                await().atMost(Stack.PATIENCE)
                        .untilAsserted(() -> unused.forEach(pinned ->
                                assertThat(http.get(route + pinned).status()).isEqualTo(404)));
                database.rollback();
                assertUses(expiring.http().assess(onMap(name + "-twin")), 0.0512);
                expiring.http()
                        .send(
                                "POST",
                                "/v1/portfolios/" + name + "/imports?hazardMap=" + name,
                                BodyPublishers.ofString("id,lat,lon,structure\na,44.9,11,hazus/W1/low\n"),
                                "Prefer",
                                "wait=60")
                        .expect(200);
            }
        }

        versions.subList(2, 6).forEach(pinned -> http.get(route + pinned).expect(200));
        assertUses(http.result(name + "-late"), 0.0515);
        http.post("/v1/assessments", onMap(versions.get(0))).expect(400);
        put(http, "hazard-maps/" + name, map(0.0511));
        assertUses(http.assess(onMap(versions.get(0))), 0.0511);
    }

    @Test
    void unknownAndReservedNamesAreRefused(Stack stack) {
        Http http = stack.http();
        put(http, "hazard-maps/" + name, map(0.01));

        Http.Answer typo = http.post("/v1/assessments", onMap(name + "x")).expect(400);
        assertThat(typo.text("/errors/0/pointer")).isEqualTo("/hazard/map");
        assertThat(typo.text("/errors/0/detail")).contains("Did you mean '" + name + "'");
        stack.topics()
                .produce("submissions", name, onMap(name + "@" + "0".repeat(32)).put("id", name));
        assertThat(http.result(name).at("/error/errors/0/pointer").asText()).isEqualTo("/hazard/map");
        assertThat(http.send("PUT", "/v1/hazard-maps/Hazus", BodyPublishers.ofString(map(0.01)))
                        .expect(400)
                        .body())
                .contains("reserved");
        assertThat(http.send("PUT", "/v1/records/" + name, BodyPublishers.ofString(map(0.01)))
                        .expect(400)
                        .body())
                .contains("/v1/hazard-maps");
        assertThat(http.get("/v1/fragility-sets").json().findValuesAsText("name"))
                .startsWith("hazus", "kobe");
        http.get("/v1/records/" + name).expect(404);
    }

    @Test
    void theCommandUploadsAModelWithItsTables(Stack stack, @TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve(name + ".xml"), """
                <nrml><fragilityModel><limitStates>ruin</limitStates>
                <fragilityFunction id="A"><imls imt="PGA">0.5</imls><poes ls="ruin">0.2</poes></fragilityFunction>
                <fragilityFunction id="B"><imls imt="PGA">0.5</imls><poes ls="ruin">0.6</poes></fragilityFunction>
                </fragilityModel></nrml>""");
        Path mapping = Files.writeString(folder.resolve("m.csv"), "taxonomy,conversion,weight\nX/Y,A,0.75\nX/Y,B,0.25");
        Path costs = Files.writeString(folder.resolve("c.csv"), "risk_id,consequence,ruin\nA,losses,0.5\nB,losses,0.5");

        assertThat(stack.run("upload", model, mapping, costs).succeeded().out()).contains("fragility-sets/" + name);

        ObjectNode building = ofClass("X/Y", 0.5);
        building.putObject("exposure").put("currency", "EUR").put("value", 1000);
        assertThat(stack.http().assess(building).at("/loss/expected").asDouble())
                .isCloseTo(150, within(1e-9));
    }

    @Test
    void theCommandStoresNothingIfOneOfItsFilesIsRefused(Stack stack, @TempDir Path folder) throws IOException {
        Path good = Files.writeString(folder.resolve(name + ".csv"), map(0.01));
        Path bad = Files.writeString(folder.resolve("sa.csv"), map(5).replace("PGA", "SA(1.0)"));

        assertThat(stack.run("upload", good, bad).err()).contains("sa.csv: Line 3");
        stack.http().get("/v1/hazard-maps/" + name).expect(404);
    }

    @Test
    void aVulnerabilityFunctionGivesLossWithoutDamage(Stack stack) {
        put(stack.http(), "fragility-sets/" + name, """
                <nrml><vulnerabilityModel><vulnerabilityFunction id="V" dist="LN"><imls imt="PGA">0.1 0.5</imls>
                <meanLRs>0.1 0.5</meanLRs><covLRs>0.5 0.5</covLRs></vulnerabilityFunction></vulnerabilityModel></nrml>""");
        ObjectNode building = ofClass("V", 0.3);
        building.putObject("exposure")
                .put("currency", "EUR")
                .put("value", 1000)
                .putObject("policy")
                .put("deductible", 300);

        JsonNode result = stack.http().assess(building);

        // With sigma^2 = ln 1.25, a deductible at the mean leaves mean * (2 Phi(sigma / 2) - 1), claimed with
        // Phi(-sigma / 2).
        assertThat(result.has("damage")).isFalse();
        assertThat(result.at("/loss/expected").asDouble()).isCloseTo(300, within(1e-6));
        assertThat(result.at("/loss/insured/expected").asDouble()).isCloseTo(56.015, within(0.01));
        assertThat(result.at("/loss/insured/probability").asDouble()).isCloseTo(0.4066, within(2e-4));
    }

    @Test
    void anEarthquakeRanksAVulnerabilityByItsMeanLossRatio(Stack stack) {
        Http http = stack.http();
        put(http, "fragility-sets/" + name, """
                <nrml><vulnerabilityModel><vulnerabilityFunction id="V" dist="LN"><imls imt="PGA">0.00001</imls>
                <meanLRs>0.3</meanLRs><covLRs>0.5</covLRs></vulnerabilityFunction></vulnerabilityModel></nrml>""");
        ObjectNode building = ofClass("V", 0.3);
        building.putObject("location").put("lat", -49.3).put("lon", 69.5);
        building.putObject("exposure")
                .put("currency", "EUR")
                .put("value", 1000)
                .putObject("policy")
                .put("deductible", 300);
        http.assess(building);

        String source =
                "{'id': '%s', 'time': '2026-01-01T00:00:00Z', 'magnitude': 6, 'lat': -49.3, 'lon': 69.4, 'depth': 10}";
        http.post("/v1/earthquakes", source.formatted(name).replace('\'', '"'), "Prefer", "wait=100")
                .expect(200);

        JsonNode line = http.get("/v1/earthquakes/" + name + "/buildings?portfolio=" + name)
                .json()
                .at("/items/0");
        assertThat(line.path("priority").asText()).as("%s", line).isEqualTo("orange");
        assertThat(line.has("states")).isFalse();
        assertThat(line.path("loss").asDouble()).isCloseTo(300, within(0.01));
        assertThat(line.path("insured").asDouble()).isCloseTo(56.015, within(0.01));
    }

    /** The engine averages ten fields at each of three sites. Its rows are in the order of the sites' numbers. */
    @Test
    void agreesWithOpenQuakesScenarioDamage(Stack stack) throws IOException {
        Path folder = Checkout.shared("data/openquake/scenario_damage");
        put(
                stack.http(),
                "fragility-sets/" + name,
                Files.readString(folder.resolve("case_2/fragility_continuous.xml")));
        List<String> assets = Files.readAllLines(folder.resolve("case_2/expected/dmg_by_asset.csv"));
        List<String> fields = Files.readAllLines(folder.resolve("gmf_scenario.csv"));

        for (int site = 0; site < 3; site++) {
            String[] asset = assets.get(site + 1).replace("\"", "").split(",", -1);
            double[] counts = IntStream.of(4, 6, 8)
                    .mapToDouble(i -> Double.parseDouble(asset[i]))
                    .toArray();
            double[] ours = new double[counts.length];
            for (String field : fields.subList(1 + 10 * site, 11 + 10 * site)) {
                JsonNode result = stack.http().assess(ofClass(asset[1], Double.parseDouble(field.split(",", -1)[3])));
                Arrays.setAll(
                        ours,
                        i -> ours[i]
                                + result.at("/damage/probabilities/" + i).asDouble()
                                        / 10
                                        * Arrays.stream(counts).sum());
            }
            assertThat(ours).containsExactly(counts, within(0.01));
        }
    }
}
