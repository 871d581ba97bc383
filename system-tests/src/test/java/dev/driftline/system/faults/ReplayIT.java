package dev.driftline.system.faults;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Failed records are listed and replayed by the command. */
@ExtendWith(SharedStack.class)
class ReplayIT {
    @Test
    void aReplayMendsAFailureAndNeverUndoesALaterSubmission(Stack stack) {
        ObjectNode building = Buildings.plain();
        String portfolio = text(building, "/portfolio");
        building.putObject("location").put("lat", 5).put("lon", 5);
        building.putObject("hazard").put("type", "map").put("map", portfolio);
        for (String id : List.of("mended", "superseded")) {
            stack.topics()
                    .produce("submissions", null, building.put("buildingId", id).put("id", portfolio + id));
            assertThat(text(stack.http().result(portfolio + id), "/status")).isEqualTo("failed");
        }
        JsonNode newer = stack.http()
                .assess(Buildings.plain().put("portfolio", portfolio).put("buildingId", "superseded"));
        assertThat(stack.run("failures", "--portfolio", portfolio)
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(2);

        stack.http()
                .send(
                        "PUT",
                        "/v1/hazard-maps/" + portfolio,
                        HttpRequest.BodyPublishers.ofString("""
                # mean, investigation_time=50.0,imt=PGA
                lon,lat,poe-0.05,poe-0.2,poe-0.8
                5,5,0.6,0.1,0.002
                """),
                        "Content-Type",
                        "text/csv");
        assertThat(stack.run("failures", "--portfolio", portfolio, "--replay")
                        .succeeded()
                        .out())
                .contains("Replayed 2");

        for (String id : List.of("mended", "superseded")) {
            await().atMost(Stack.PATIENCE)
                    .until(() ->
                            text(stack.http().result(portfolio + id), "/status").equals("done"));
        }
        String buildings = "/v1/portfolios/" + portfolio + "/buildings/";
        assertThat(stack.http().get(buildings + "mended").text("/status")).isEqualTo("done");
        assertThat(stack.http().get(buildings + "superseded").text("/assessment/id"))
                .isEqualTo(text(newer, "/id"));
        assertThat(stack.run("failures", "--portfolio", portfolio).succeeded().out())
                .isEmpty();
    }
}
