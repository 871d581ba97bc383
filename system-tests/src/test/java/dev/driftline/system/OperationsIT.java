package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What operators and the authors of clients rely on. */
@ExtendWith(SharedStack.class)
class OperationsIT {
    @Test
    void everyServiceIsHealthyAndCountsItsRecords(Stack stack) {
        stack.http().assess(Buildings.plain());
        List<Http> services = new ArrayList<>(List.of(stack.http()));
        Stack.CALCULATING_SERVICES.forEach(service -> services.add(stack.http(service)));

        for (Http service : services) {
            Http.Answer health = service.get("/q/health").expect(200);
            assertThat(health.text("/status")).isEqualTo("UP");
            assertThat(health.json().path("checks")).isNotEmpty();
            await().atMost(Stack.PATIENCE)
                    .untilAsserted(() -> assertThat(service.get("/q/metrics", "Accept", "text/plain")
                                    .expect(200)
                                    .body())
                            .containsPattern("driftline_records_total\\{.*} [1-9]"));
        }
    }

    @Test
    void openApiDescribesTheRoutes(Stack stack) {
        JsonNode document = stack.http()
                .get("/q/openapi", "Accept", "application/json")
                .expect(200)
                .json();

        assertThat(document.path("paths").path("/v1/assessments").has("post")).isTrue();
        assertThat(document.path("paths").path("/v1/assessments/{id}").has("get"))
                .isTrue();
        assertReferencesResolve(document);
    }

    @Test
    void asyncApiDescribesTheTopics(Stack stack) {
        JsonNode document = stack.http().get("/v1/asyncapi").expect(200).json();

        assertThat(document.path("channels").findValuesAsText("address"))
                .contains(
                        "driftline.submissions.v1",
                        "driftline.site-hazards.v1",
                        "driftline.fragility-functions.v1",
                        "driftline.damage-matrices.v1",
                        "driftline.loss-valuations.v1",
                        "driftline.failures.v1");
        assertReferencesResolve(document);
    }

    private static void assertReferencesResolve(JsonNode document) {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(
                                document.at(reference.substring(1)).isObject())
                        .as(reference)
                        .isTrue());
    }
}
