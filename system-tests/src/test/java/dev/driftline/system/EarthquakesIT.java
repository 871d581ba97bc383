package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.harness.Topics;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An earthquake, from its report to its inspection list and its alerts. */
@ExtendWith(SharedStack.class)
class EarthquakesIT {
    private static JsonNode counts(int total, int assessed, int outside, int notAssessed) {
        return Json.parse(
                "{\"total\": %d, \"assessed\": %d, \"outside\": %d, \"notAssessed\": %d, \"pending\": 0, \"observed\": 0}"
                        .formatted(total, assessed, outside, notAssessed));
    }

    private static Quakes town(Stack stack, double lon) {
        Quakes quakes = Quakes.at(stack, lon);
        quakes.add("nowhere", null, "PGA", 0.3);
        quakes.add("strong", 0.2, "PGA", 3);
        quakes.add("tall", 0.4, "SA(1.0)", 0.3);
        quakes.add("=weak", 0.9, "PGA", 0.25);
        quakes.add("just-off", 1.01, "PGA", 0.3);
        quakes.add("far", 20.0, "PGA", 0.3);
        return quakes;
    }

    @Test
    void everyBuildingIsCountedOnceAndListedWorstFirst(Stack stack) {
        Quakes quakes = town(stack, -170);

        JsonNode summary = quakes.report(quakes.map(1, "ACTUAL", 25));
        JsonNode items = quakes.list("").json().path("items");

        assertThat(summary.path("buildings")).isEqualTo(counts(6, 2, 2, 2));
        assertThat(summary.path("warnings").findValuesAsText("code")).contains("default-sigma");
        assertThat(items.findValuesAsText("buildingId")).containsExactly("=weak", "strong", "tall", "nowhere");
        assertThat(items.findValuesAsText("priority")).containsExactly("red", "green");
        assertThat(items.findValuesAsText("reasonCode")).containsExactly("measure-missing", "no-location");
        assertThat(items.at("/0/score").asDouble()).isCloseTo(0.5, within(1e-9));
        assertThat(summary.at("/totals/0/loss").asDouble())
                .isCloseTo(items.at("/0/loss").asDouble() + items.at("/1/loss").asDouble(), within(1e-9));
        assertThat(summary.has("casualties") || summary.at("/totals/0").has("insured"))
                .isFalse();
    }

    @Test
    void aVulnerabilityFunctionIsRankedByItsMeanLossRatio(Stack stack) {
        Quakes quakes = Quakes.at(stack, -70);
        String nrml = """
                <nrml><vulnerabilityModel><vulnerabilityFunction id="V" dist="LN"><imls imt="PGA">0.001 0.5</imls>
                <meanLRs>0.3 0.3</meanLRs><covLRs>0.5 0.5</covLRs></vulnerabilityFunction></vulnerabilityModel></nrml>""";
        stack.http().send("PUT", "/v1/fragility-sets/" + quakes.id(), BodyPublishers.ofString(nrml));
        ObjectNode building = (ObjectNode) Json.parse(quakes.building("b", 0.5, "PGA", 1));
        building.putObject("structure").put("type", "catalog").put("name", quakes.id() + "/V");
        building.withObjectProperty("exposure").putObject("policy").put("deductible", 300);
        stack.http().assess(building);

        quakes.report(quakes.map(1, "ACTUAL", 25));

        JsonNode line = quakes.list("").json().at("/items/0");
        assertThat(text(line, "/priority")).isEqualTo("orange");
        assertThat(line.path("score").asDouble()).isCloseTo(0.3, within(1e-6));
        assertThat(line.path("loss").asDouble()).isCloseTo(300, within(1e-3));
        // With sigma^2 = ln 1.25, a deductible at the mean leaves mean * (2 Phi(sigma / 2) - 1).
        assertThat(line.path("insured").asDouble()).isCloseTo(56.015, within(0.01));
        assertThat(line.has("states") || line.has("probabilities")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"06-rc-school-scenarios.json, -60", "10-mirandola.json, -50"})
    void aFrameSuffersWhatAScenarioOfTheSameShakingGives(String example, double lon, Stack stack) throws IOException {
        Quakes quakes = Quakes.at(stack, lon);
        ObjectNode building = (ObjectNode) Json.parse(Files.readString(Checkout.ROOT.resolve("examples/" + example)));
        building.put("portfolio", quakes.portfolio()).remove("analysis");
        building.putObject("location").put("lat", quakes.lat() + 0.5).put("lon", lon + 0.5);
        building.set(
                "hazard", Json.parse("{\"type\": \"scenario\", \"im\": \"PGA\", \"median\": 0.25, \"beta\": 0.5}"));
        JsonNode scenario = stack.http().assess(building);

        quakes.report(quakes.map(1, "ACTUAL", 25));

        JsonNode line = quakes.list("").json().at("/items/0");
        assertThat(line.path("states")).isEqualTo(scenario.at("/damage/states"));
        assertThat(line.path("loss").asDouble())
                .isPositive()
                .isCloseTo(scenario.at("/loss/expected").asDouble(), withinPercentage(1e-4));
        assertThat(line.at("/probabilities/0").asDouble())
                .isCloseTo(scenario.at("/damage/probabilities/0").asDouble(), within(1e-6));
    }

    @Test
    void theListIsPagedFilteredAndExported(Stack stack) {
        Quakes quakes = town(stack, -160);
        quakes.report(quakes.map(1, "ACTUAL", 25));

        Http.Answer first = quakes.list("&limit=3");
        Http.Answer rest = quakes.list("&after=" + first.text("/next"));

        assertThat(rest.json().findValuesAsText("buildingId")).containsExactly("nowhere");
        assertThat(rest.json().has("next")).isFalse();
        assertThat(quakes.list("&priority=green").json().findValuesAsText("buildingId"))
                .containsExactly("strong");
        assertThat(quakes.list("&status=not-assessed").json().path("items")).hasSize(2);
        assertThat(quakes.list("&format=csv").body().lines())
                .hasSize(5)
                .element(1)
                .asString()
                .contains("\"'=weak\"", ",red,");
        assertThat(quakes.list("&format=geojson")
                        .json()
                        .at("/features/3/geometry")
                        .isNull())
                .isTrue();
        quakes.list("&priorty=red").expect(400);
        quakes.list("&after=x").expect(400);
        quakes.list("-mistyped").expect(404);
        quakes.report(quakes.map(2, "ACTUAL", 30));
        quakes.list("&after=" + first.text("/next")).expect(409);
    }

    @Test
    void aliasesJoinEventsAndAMapOutlastsLaterSources(Stack stack) {
        Quakes quakes = Quakes.at(stack, -150);
        quakes.add("b", 0.5, "PGA", 0.25);
        String other = "other-" + quakes.id();
        JsonNode estimate = quakes.report(quakes.source(Instant.now(), 6).put("id", other));
        JsonNode mapped = quakes.report(quakes.map(1, "ACTUAL", 25));

        ObjectNode joining = quakes.source(Instant.now(), 7).put("version", 9);
        joining.putArray("aliases").add(other);
        JsonNode joined = quakes.report(joining);

        assertThat(estimate.path("warnings").findValuesAsText("code")).contains("point-source", "default-vs30");
        assertThat(text(joined, "/basis")).isEqualTo("shakemap");
        assertThat(text(joined, "/id")).isEqualTo(other);
        assertThat(joined.path("totals")).isEqualTo(mapped.path("totals"));
        // Only the sender is told that the source did not become the current version.
        assertThat(((ArrayNode) joined.path("warnings")).remove(0).path("code").asText())
                .isEqualTo("report-not-current");
        assertThat(quakes.summary()).isEqualTo(joined);
    }

    @Test
    void anEstimateTakesTheModelOfItsSettingAndARuptureSentBesideIt(Stack stack) {
        Quakes quakes = Quakes.at(stack, 73);
        quakes.add("b", 0.5, "PGA", 0.25);
        ObjectNode deep = quakes.source(Instant.now(), 7.1).put("depth", 100);
        String rupture = """
                {"features": [{"geometry": {"type": "Polygon", "coordinates":
                  [[[72, %1$s, 20], [75, %1$s, 20], [75, %2$s, 20], [72, %2$s, 20], [72, %1$s, 20]]]}}]}""".formatted(quakes.lat() - 1, quakes.lat() + 2);
        String part = "--b\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"f\"\r\n\r\n%s\r\n";

        JsonNode slab = quakes.report(deep);
        JsonNode planar = stack.http()
                .send(
                        "POST",
                        "/v1/earthquakes?setting=subduction-interface",
                        BodyPublishers.ofString(part.formatted("source", deep.put("version", 2))
                                + part.formatted("rupture", rupture) + "--b--\r\n"),
                        "Content-Type",
                        "multipart/form-data; boundary=b",
                        "Prefer",
                        "wait=60")
                .expect(200)
                .json();

        assertThat(text(slab, "/warnings/0/detail")).contains("AbrahamsonEtAl2015SSlab");
        assertThat(text(planar, "/warnings/0/detail")).contains("AbrahamsonEtAl2015SInter");
        assertThat(planar.path("warnings").findValuesAsText("code"))
                .doesNotContain("point-source", "default-rupture-depth");
        assertThat(quakes.list("").json().at("/items/0/shaking/sigma").asDouble())
                .isEqualTo(0.74);
        assertThat(stack.http()
                        .post("/v1/earthquakes", deep.put("gmm", "Akkar2014"))
                        .body())
                .contains("/gmm", "AkkarEtAlRjb2014");
        assertThat(stack.http()
                        .get("/v1/ground-motion-models")
                        .expect(200)
                        .json()
                        .findValuesAsText("name"))
                .contains("BooreEtAl2014", "ZhaoEtAl2006SSlab");
    }

    @Test
    void drillsAndScenariosLeaveTheRealEventAlone(Stack stack) {
        Quakes quakes = Quakes.at(stack, -140);
        quakes.add("b", 0.5, "PGA", 0.25);
        JsonNode real = quakes.report(quakes.source(Instant.now(), 5));

        JsonNode drill =
                quakes.report(quakes.source(Instant.now(), 8).put("drill", true).put("version", 5));
        JsonNode scenario = quakes.report(quakes.map(9, "SCENARIO", 90));

        assertThat(text(drill, "/labels/0")).isEqualTo("drill");
        assertThat(text(scenario, "/labels/0")).isEqualTo("scenario");
        assertThat(quakes.summary()).isEqualTo(real);
        assertThat(quakes.list("&drill=true").text("/items/0/priority")).isEqualTo("red");
    }

    @Test
    void onlyALiveEventAlertsAndOnlyOnAMaterialChange(Stack stack) {
        Quakes quakes = Quakes.at(stack, -130);
        quakes.add("b", 0.5, "PGA", 0.25);
        try (Topics.Watch alerts = stack.topics().watch("alerts")) {
            quakes.report(quakes.source(Instant.now(), 7).put("drill", true));
            JsonNode old = quakes.report(quakes.source(Instant.EPOCH, 7).put("id", "old-" + quakes.id()));
            JsonNode future = quakes.report(
                    quakes.source(Instant.now().plusSeconds(9000), 7).put("id", "future-" + quakes.id()));
            quakes.report(quakes.map(1, "ACTUAL", 30));
            JsonNode first = alerts.awaitKey(quakes.portfolio());
            quakes.report(quakes.map(2, "ACTUAL", 31));
            quakes.report(quakes.map(3, "ACTUAL", 5));
            JsonNode second =
                    alerts.awaitEvent(alert -> text(alert, "/portfolio").equals(quakes.portfolio())
                            && !alert.path("alertId").equals(first.path("alertId")));

            assertThat(List.of(text(old, "/labels/0"), text(future, "/labels/0")))
                    .containsExactly("old", "future");
            assertThat(List.of(text(first, "/version"), text(first, "/items/0/priority")))
                    .containsExactly("1", "red");
            assertThat(List.of(text(second, "/version"), text(second, "/sequence")))
                    .containsExactly("3", "2");
        }
    }

    @Test
    void aReportSentAgainTakesInTheBuildingsThatHaveChanged(Stack stack) {
        Quakes quakes = Quakes.at(stack, -120);
        quakes.add("retired", 0.5, "PGA", 0.25);
        quakes.add("broken", 0.5, "PGA", 0.25);
        ObjectNode source = quakes.source(Instant.now(), 6).put("version", 1);
        quakes.report(source);
        stack.http()
                .send("DELETE", "/v1/portfolios/" + quakes.portfolio() + "/buildings/retired", BodyPublishers.noBody())
                .expect(204);
        ObjectNode broken = (ObjectNode) Json.parse(quakes.building("broken", 0.5, "PGA", -1));
        stack.topics().produce("submissions", quakes.portfolio() + "/broken", broken.put("id", quakes.id()));
        stack.http().result(quakes.id());

        JsonNode stale = quakes.summary();
        JsonNode fresh = quakes.report(source);

        assertThat(stale.path("buildings")).isEqualTo(counts(2, 2, 0, 0));
        assertThat(stale.path("warnings").findValuesAsText("code")).contains("buildings-changed");
        assertThat(fresh.path("buildings")).isEqualTo(counts(1, 0, 0, 1));
        assertThat(quakes.list("").text("/items/0/reasonCode")).isEqualTo("assessment-failed");
    }

    @Test
    void anyProducerCanReportAnEarthquakeAndABadRecordStopsNothing(Stack stack) {
        Quakes quakes = Quakes.at(stack, -110);
        quakes.add("b", 0.5, "PGA", 0.25);
        try (Topics.Watch failures = stack.topics().watch("failures")) {
            stack.topics().produce("earthquakes", quakes.id(), quakes.source(Instant.now(), 60));
            stack.topics().produce("earthquakes", quakes.id(), quakes.source(Instant.now(), 6));

            assertThat(quakes.summary().path("buildings")).isEqualTo(counts(1, 1, 0, 0));
            JsonNode failure =
                    failures.awaitEvent(event -> text(event, "/source/key").equals(quakes.id()));
            assertThat(text(failure, "/error/errors/0/pointer")).isEqualTo("/magnitude");
        }
    }

    @Test
    void aBatchThatIsDeliveredTwiceCountsOnce(Stack stack) {
        Quakes quakes = Quakes.at(stack, -100);
        quakes.add("b", 0.5, "PGA", 0.25);
        try (Topics.Watch losses = stack.topics().watch("event-losses");
                Topics.Watch failures = stack.topics().watch("failures")) {
            JsonNode once = quakes.report(quakes.map(1, "ACTUAL", 25));

            stack.topics()
                    .produce(
                            "event-losses",
                            quakes.id(),
                            losses.awaitEvent(batch ->
                                    text(batch, "/buildings/portfolios/0").equals(quakes.portfolio())));
            stack.topics().produce("event-losses", quakes.id(), "a marker that follows it");
            failures.awaitEvent(event -> text(event, "/source/key").equals(quakes.id()));

            assertThat(quakes.summary()).isEqualTo(once);
            assertThat(quakes.list("").json().path("items")).hasSize(1);
        }
    }

    @Test
    void aGridAndItsUncertaintyComeAsAForm(Stack stack) {
        Quakes quakes = Quakes.at(stack, -90);
        quakes.add("b", 0.5, "PGA", 0.25);
        String part = "--x\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"a.xml\"\r\n\r\n%s\r\n";
        String sigmas = quakes.map(1, "ACTUAL", 0.75).replace("\"PGA\" units=\"%g\"", "\"STDPGA\" units=\"ln(g)\"");
        String form = part.formatted("grid", quakes.map(1, "ACTUAL", 25)) + part.formatted("uncertainty", sigmas)
                + "--x--\r\n";
        String[] headers = {"Content-Type", "multipart/form-data; boundary=x", "Prefer", "wait=100"};

        stack.http()
                .send("POST", "/v1/earthquakes", BodyPublishers.ofString(form), headers)
                .expect(200);

        assertThat(quakes.list("").json().at("/items/0/shaking"))
                .isEqualTo(Json.parse("{\"im\": \"PGA\", \"median\": 0.25, \"sigma\": 0.75}"));
        stack.http()
                .send(
                        "POST",
                        "/v1/earthquakes",
                        BodyPublishers.ofString(form.replace("\"uncertainty\"", "\"sigmas\"")),
                        headers)
                .expect(400);
    }
}
