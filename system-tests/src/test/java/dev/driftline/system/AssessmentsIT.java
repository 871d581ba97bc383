package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The HTTP contract of assessments. */
@ExtendWith(SharedStack.class)
class AssessmentsIT {
    private static final String ROUTE = "/v1/assessments";

    @Test
    void aPostIsAcceptedAndItsLocationAnswersAtOnce(Stack stack) {
        Http.Answer accepted = stack.http().post(ROUTE, Buildings.plain()).expect(202);
        String id = accepted.text("/id");

        assertThat(accepted.header("Location")).endsWith(ROUTE + "/" + id);
        assertThat(stack.http().get(accepted.header("Location")).expect(200).text("/status"))
                .isIn("pending", "done");
        JsonNode result = stack.http().result(id);
        assertThat(text(result, "/status")).isEqualTo("done");
        assertThat(result.at("/loss/annual").asDouble()).isPositive();
    }

    @Test
    void anUnknownIdIsAProblem(Stack stack) {
        Http.Answer answer =
                stack.http().get(ROUTE + "/" + Buildings.freshName()).expect(404);

        assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
    }

    /** The replicas share the results' partitions, so each must be woken by results that the other stores. */
    @Test
    void waitingWorksThroughEitherOfTwoGateways(Stack stack) {
        try (Replica second = stack.replica("gateway")) {
            List<Http> gateways = List.of(second.http(), stack.http());
            for (int i = 0; i < 24; i++) {
                Http.Answer answer = gateways.get(i % 2)
                        .post(ROUTE, Buildings.plain(), "Prefer", "wait=60")
                        .expect(200);

                assertThat(answer.text("/status")).isEqualTo("done");
                assertThat(gateways.get(1 - i % 2)
                                .get(ROUTE + "/" + answer.text("/id"))
                                .json())
                        .isEqualTo(answer.json());
            }
        }
    }

    @Test
    void anIdempotencyKeyMakesARetrySafeAndCannotBeReused(Stack stack) {
        String key = Buildings.freshName();
        ObjectNode building = Buildings.plain();
        String id = stack.http()
                .post(ROUTE, building, "Idempotency-Key", key)
                .expect(202)
                .text("/id");
        JsonNode result = stack.http().result(id);

        assertThat(stack.http().post(ROUTE, building, "Idempotency-Key", key).text("/id"))
                .isEqualTo(id);
        building.withObject("/exposure").put("value", 1);
        stack.http().post(ROUTE, building, "Idempotency-Key", key).expect(422);

        assertThat(stack.http().result(id).path("loss")).isEqualTo(result.path("loss"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2500000      | -5                     | /exposure/value
            2500000      | NaN                    | /exposure/value
            2500000      | "NaN"                  | /exposure/value
            2500000      | "Infinity"             | /exposure/value
            2500000      | 1e999                  | /exposure/value
            0.35         | 1e999                  | /structure/medians/1
            0.35         | null                   | /structure/medians/1
            0.004        | 0.9                    | /hazard/poes
            "lognormal"  | "lognromal"            | /structure/type
            "buildingId" | "name"                 | /buildingId
            """)
    void aBadFieldIsPointedAt(String good, String bad, String pointer, Stack stack) {
        String body = Buildings.plain().put("portfolio", "refused").toString().replace(good, bad);

        Http.Answer answer = stack.http().post(ROUTE, body).expect(400);

        assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
        assertThat(answer.text("/errors/0/pointer")).startsWith(pointer);
        assertThat(answer.text("/errors/0/detail")).isNotBlank();
    }

    @Test
    void anUnknownFieldGetsTheNearestName(Stack stack) {
        ObjectNode building = Buildings.plain();
        building.withObject("/exposure").put("curency", "EUR");

        Http.Answer answer = stack.http().post(ROUTE, building).expect(400);

        assertThat(answer.text("/errors/0/pointer")).isEqualTo("/exposure/curency");
        assertThat(answer.text("/errors/0/detail")).contains("currency");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"portfolio\": ", "[]", "null"})
    void aBodyThatIsNoSubmissionIsRefused(String body, Stack stack) {
        assertThat(stack.http().post(ROUTE, body).expect(400).text("/errors/0/detail"))
                .isNotBlank();
    }

    @Test
    void aSubmissionPastTheLimitIsTooLarge(Stack stack) {
        String padded = Buildings.plain() + " ".repeat(900_000);

        assertThat(stack.http().post(ROUTE, padded).expect(413).text("/detail")).contains("900");
    }
}
