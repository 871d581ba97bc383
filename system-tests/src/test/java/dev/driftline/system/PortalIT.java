package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.harness.Topics;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Portal frames, through the whole stack. */
@ExtendWith(SharedStack.class)
class PortalIT {
    private static ObjectNode mirandola(int samples) throws IOException {
        ObjectNode building =
                (ObjectNode) Json.parse(Files.readString(Checkout.ROOT.resolve("examples/10-mirandola.json")));
        ((ObjectNode) building.get("analysis")).put("samples", samples);
        return building.put("portfolio", Buildings.freshName());
    }

    @Test
    void theCommandShowsMirandolasLosses(Stack stack) {
        assertThat(stack.run("assess", Checkout.ROOT.resolve("examples/10-mirandola.json"))
                        .succeeded()
                        .out())
                .contains("10,000 samples, seed 1", "PML", "the insurer €");
    }

    @Test
    void theLongestSimulationHoldsUpNoOtherWorkAndItsEventFits(Stack stack) throws IOException {
        ObjectNode building = mirandola(200_000);
        // Over so long a period, most samples are damaged.
        ((ObjectNode) building.get("analysis")).put("years", 500);
        try (Topics.Watch simulations = stack.topics().watch("simulations");
                Topics.Watch damages = stack.topics().watch("simulated-damage")) {
            String id =
                    stack.http().post("/v1/assessments", building).expect(202).text("/id");
            simulations.awaitKey(Buildings.key(building));

            // The same key puts it in the same partition of every topic.
            ObjectNode quick = Buildings.plain()
                    .put("portfolio", text(building, "/portfolio"))
                    .put("buildingId", text(building, "/buildingId"));
            assertThat(text(stack.http().assess(quick), "/status")).isEqualTo("done");
            assertThat(stack.http().get("/v1/assessments/" + id).text("/status"))
                    .isEqualTo("pending");

            JsonNode event = damages.awaitKey(Buildings.key(building));
            assertThat(event.at("/simulated/samples/repairable").asInt()).isGreaterThan(50_000);
            assertThat(event.toString().length()).isLessThan(200_000);
            assertThat(stack.http().result(id).at("/loss/probabilityOfLoss").asDouble())
                    .isGreaterThan(0.5);
        }
    }

    @Test
    void tooManySamplesAreRefused(Stack stack) throws IOException {
        assertThat(stack.http()
                        .post("/v1/assessments", mirandola(200_001))
                        .expect(400)
                        .text("/errors/0/pointer"))
                .isEqualTo("/analysis/samples");
    }

    @Test
    void withoutAHazardAFrameKeepsWhatAnEarthquakeNeeds(Stack stack) throws IOException {
        JsonNode result = stack.http().assess(mirandola(100).without("hazard"));
        assertThat(result.at("/fragility/medians")).hasSize(4);
        assertThat(result.at("/consequences/rates/lossRatios")).hasSize(5);
        assertThat(result.has("loss")).isFalse();
        assertThat(result.get("warnings").findValuesAsText("code")).contains("assumed-spectrum");
    }

    @Test
    void aRetrofitIsSimulatedUnderTheSameDraws(Stack stack) throws IOException {
        ObjectNode building = mirandola(2000);
        building.putObject("retrofit").put("cost", 1000).set("structure", building.get("structure"));
        JsonNode result = stack.http().assess(building);
        assertThat(result.at("/retrofit/expectedLoss").asDouble())
                .isPositive()
                .isEqualTo(result.at("/loss/expected").asDouble());
    }
}
