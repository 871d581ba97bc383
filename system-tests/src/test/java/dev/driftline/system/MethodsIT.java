package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

@ExtendWith(SharedStack.class)
class MethodsIT {
    private static ObjectNode example(String file) throws IOException {
        return ((ObjectNode) Json.parse(
                        Files.readString(Checkout.ROOT.resolve("examples").resolve(file))))
                .put("portfolio", Buildings.freshName());
    }

    @Test
    void theCatalogIsSearchedAndAMistypedNameIsCorrected(Stack stack) throws IOException {
        assertThat(stack.http()
                        .get("/v1/catalog?q=mobile%20pre-code")
                        .expect(200)
                        .text("/classes/0/name"))
                .isEqualTo("hazus/MH/pre");
        ObjectNode office = example("07-hazus-office.json");
        office.withObjectProperty("structure").put("name", "hazus/S1M/moderat");

        assertThat(stack.http().post("/v1/assessments", office).expect(400).text("/errors/0/detail"))
                .contains("'hazus/S1M/moderate'");
    }

    @Test
    void aLargeMonteCarloRunTakesTheSlowLane(Stack stack) throws IOException {
        ObjectNode frame = example("04-frame-in-intensity-zone.json");
        frame.withObjectProperty("analysis").put("samples", 500_000);
        try (Topics.Watch watch = stack.topics().watch("simulated-damage")) {
            JsonNode result = stack.http().assess(frame);

            assertThat(watch.awaitKey(Buildings.key(frame)).at("/damage/exceedance"))
                    .isEqualTo(result.at("/damage/exceedance"));
            assertThat(result.at("/damage/collapse").asDouble()).isCloseTo(0.01199, within(2e-5));
            assertThat(result.at("/provenance/seed").asLong()).isEqualTo(1);
        }
    }

    @Test
    void aBlockTakesItsLevelFromTheUsersBreaks(Stack stack) throws IOException {
        ObjectNode block = example("05-kobe-block.json");
        assertThat(stack.http().assess(block).at("/risk/blockLevel").asInt()).isEqualTo(2);

        block.set("analysis", Json.parse("{\"levelBreaks\": [0.01, 0.05, 0.1, 0.5]}"));
        assertThat(stack.http().assess(block).at("/risk/blockLevel").asInt()).isEqualTo(4);
    }

    @Test
    void theCommandShowsEachMethodsResults(Stack stack) {
        assertThat(assess(stack, "04-frame-in-intensity-zone.json")).contains("Monte Carlo", "standard error");
        assertThat(assess(stack, "06-rc-school-scenarios.json")).contains("Scenario XD", "Without overlap");
        assertThat(assess(stack, "09-insurance-and-retrofit.json"))
                .contains("hazus/URML/pre", "chance of a claim", "benefit-cost ratio", "deaths");
    }

    private static String assess(Stack stack, String example) {
        return stack.run("assess", Checkout.ROOT.resolve("examples").resolve(example))
                .succeeded()
                .out();
    }
}
