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
import java.net.http.HttpRequest.BodyPublishers;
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
    void aHazardFromASourceModelTakesTheSlowLaneAndSoDoesItsRefusal(Stack stack) throws IOException {
        String name = Buildings.freshName();
        String ruptures = "id,magnitude,lat,lon,depth,rake,annualRate\nr,6,0.2,0,10,0,0.01\n";
        stack.http()
                .send("PUT", "/v1/uploads/" + name + "?gmm=SadighEtAl1997", BodyPublishers.ofString(ruptures))
                .expect(200);
        ObjectNode office = example("07-hazus-office.json");
        office.set("location", Json.parse("{\"lat\": 0, \"lon\": 0, \"vs30\": 800}"));
        office.putObject("hazard").put("type", "sources").put("model", name);
        try (Topics.Watch watch = stack.topics().watch("source-hazards")) {
            JsonNode result = stack.http().assess(office);

            assertThat(watch.awaitKey(Buildings.key(office))
                            .at("/pending/model")
                            .asText())
                    .startsWith(name + "@");
            assertThat(result.at("/hazard/annualRates/0").asDouble()).isCloseTo(0.01, within(1e-6));
            assertThat(result.at("/loss/annual").asDouble()).isPositive();
        }
        ObjectNode block = example("05-kobe-block.json");
        block.set("location", office.get("location"));
        block.set("hazard", office.get("hazard"));

        JsonNode refused = stack.http().assess(block);
        assertThat(refused.at("/error/code").asText()).isEqualTo("measure-not-modelled");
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
