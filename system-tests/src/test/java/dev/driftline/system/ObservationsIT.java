package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.harness.Topics;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Observations from the request or the topic to the list, the summary and the alerts. The engine's tests hold the mathematics. */
@ExtendWith(SharedStack.class)
class ObservationsIT {
    private static final int BUILDINGS = 40;

    @Test
    void everythingFollowsTheLatestObservations(Stack stack) {
        Quakes quakes = town(stack, -12);
        try (Topics.Watch alerts = stack.topics().watch("alerts")) {
            JsonNode before = quakes.report(quakes.map(1, "ACTUAL", 15));
            List<String> sample = ids(quakes.list("&sample=12"));
            assertThat(ids(quakes.list("&sample=5"))).isEqualTo(sample.subList(0, 5));

            JsonNode receipt = quakes.observe("id;state;tag;time;note;random\n"
                    + sample.stream()
                            .limit(8)
                            .map(id -> id + ";Complete;;2020-01-02 10:00;=1+1;yes\n")
                            .collect(Collectors.joining())
                    + "b1x;none;;;;\nb1;ruined;;;;\n");
            quakes.observe("""
                    [{"id": "%s", "state": 0, "time": "2020-01-01T10:00:00Z"}, {"id": "%s", "tag": "yellow"}]""".formatted(sample.get(0), sample.get(1)));

            assertThat(receipt.get("accepted").asInt()).isEqualTo(8);
            assertThat(receipt.get("errors").findValuesAsText("row")).containsExactly("10", "11");
            assertThat(text(receipt, "/errors/0/detail")).contains("no building", "Did you mean 'b1");
            assertThat(text(receipt, "/errors/1/detail")).contains("none, slight, moderate, extensive, complete");
            JsonNode after = quakes.summary();
            assertThat(after.at("/buildings/observed").asInt()).isEqualTo(8);
            assertThat(after.at("/buildings/observedAtRandom").asInt()).isEqualTo(7);
            assertThat(after.at("/totals/0/beforeObservations/loss")).isEqualTo(before.at("/totals/0/loss"));
            assertThat(after.at("/totals/0/loss").asDouble())
                    .isGreaterThan(3 * before.at("/totals/0/loss").asDouble());
            assertThat(after.at("/damage/0/orWorse/3/expected").asDouble())
                    .isStrictlyBetween(
                            after.at("/damage/0/orWorse/3/low").asDouble(),
                            after.at("/damage/0/orWorse/3/high").asDouble());
            assertThat(after.get("warnings").findValuesAsText("code")).contains("few-random-observations");

            assertThat(ids(quakes.list("&observed=true"))).containsExactlyInAnyOrderElementsOf(sample.subList(0, 8));
            assertThat(ids(quakes.list("&observed=false&limit=3")))
                    .hasSize(3)
                    .isEqualTo(ids(quakes.list("&observed=false")).subList(0, 3));
            assertThat(ids(quakes.list("&sample=4"))).isEqualTo(sample.subList(8, 12));
            assertThat(ids(quakes.list("&sample=4&limit=2&after="
                            + quakes.list("&sample=4&limit=2").text("/next"))))
                    .isEqualTo(sample.subList(10, 12));
            assertThat(quakes.list("&format=csv").body())
                    .contains(",complete,,2020-01-02T10:00:00Z,,\"'=1+1\"", ",,yellow,");
            assertThat(history(quakes, "&building=" + sample.get(0)).findValuesAsText("state"))
                    .containsExactly("complete", "none");
            assertThat(history(quakes, "").findValuesAsText("sender")).hasSize(10);

            JsonNode alert = alerts.awaitEvent(event -> text(event, "/id").equals(quakes.id())
                    && text(event, "/sequence").equals("2"));
            assertThat(alert.at("/totals/0/loss"))
                    .as("one alert for both files")
                    .isEqualTo(after.at("/totals/0/loss"));
            assertThat(quakes.withRange(quakes.portfolio())
                            .at("/totals/0/range/groundUp/mean")
                            .asDouble())
                    .isCloseTo(after.at("/totals/0/loss").asDouble(), withinPercentage(5));
            assertThat(quakes.report(quakes.map(2, "ACTUAL", 20))
                            .at("/buildings/observed")
                            .asInt())
                    .isEqualTo(8);
        }
    }

    @Test
    void oneOnTheTopicWaitsForItsEarthquakeAndGoesWithIt(Stack stack) {
        Quakes quakes = town(stack, -6);
        String message = """
                {"earthquake": "%1$s", "portfolio": "%1$s", "id": "b1", "state": "%2$s"}""";
        try (Topics.Watch failures = stack.topics().watch("failures")) {
            stack.topics().produce("observations", quakes.id(), message.formatted(quakes.id(), "4"));
            stack.topics().produce("observations", quakes.id(), message.formatted(quakes.id(), "ruined"));
            assertThat(failures.awaitEvent(event -> text(event, "/source/key").equals(quakes.id()))
                            .toString())
                    .contains("ruined");
        }
        quakes.report(quakes.map(1, "ACTUAL", 15));
        await().atMost(Stack.PATIENCE)
                .until(() -> quakes.list("").text("/items/0/observed/state").equals("complete"));

        delete(stack, "/v1/earthquakes/" + quakes.id());
        assertThat(quakes.report(quakes.map(1, "ACTUAL", 15))
                        .at("/buildings/observed")
                        .asInt())
                .isZero();

        quakes.observe("id,tag\nb2,red");
        delete(stack, "/v1/portfolios/" + quakes.portfolio());
        quakes.add("b2", 0.5, "PGA", 0.2);
        assertThat(history(quakes, "")).isEmpty();
        assertThat(text(quakes.summary(), "/status")).isEqualTo("done");
    }

    private static Quakes town(Stack stack, double lon) {
        Quakes quakes = Quakes.at(stack, lon);
        String table = IntStream.range(0, BUILDINGS)
                .mapToObj(i -> "b%d,%s,%s,hazus/C1M/low,1000,USD,COM4\n"
                        .formatted(i, quakes.lat() + 0.5 + i / 1000.0, lon + 0.5))
                .collect(Collectors.joining("", "id,lat,lon,structure,value,currency,occupancy\n", ""));
        stack.http()
                .send(
                        "POST",
                        "/v1/portfolios/" + quakes.portfolio() + "/imports",
                        BodyPublishers.ofString(table),
                        "Prefer",
                        "wait=100")
                .expect(200);
        return quakes;
    }

    private static List<String> ids(Http.Answer page) {
        return page.expect(200).json().get("items").findValuesAsText("buildingId");
    }

    private static JsonNode history(Quakes quakes, String parameters) {
        return quakes.http()
                .get("/v1/earthquakes/" + quakes.id() + "/observations?portfolio=" + quakes.portfolio() + parameters)
                .expect(200)
                .json()
                .get("items");
    }

    private static void delete(Stack stack, String route) {
        stack.http().send("DELETE", route, BodyPublishers.noBody()).expect(204);
    }
}
