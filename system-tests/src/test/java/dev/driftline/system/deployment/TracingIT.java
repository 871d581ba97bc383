package dev.driftline.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Ports;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Restarts the shared stack with traces and JSON logs switched on. Those settings stay, so only {@code LifecycleIT},
 * which stops the stack, comes later.
 */
@ExtendWith(SharedStack.class)
@Order(Integer.MAX_VALUE - 1)
@Tag(Stack.RESTARTS)
class TracingIT {
    private static OtlpReceiver receiver;
    private static Stack traced;
    private static JsonNode beforeTheRestart;

    @BeforeAll
    static void restart(Stack stack) throws IOException {
        receiver = new OtlpReceiver();
        beforeTheRestart = stack.http().assess(Buildings.plain());
        int port = stack.port();

        stack.down();
        assertThat(stack.traces()).as("processes left by down").isEmpty();
        assertThat(Ports.allFree(port)).as("the ports are free after down").isTrue();

        Map<String, String> settings = new HashMap<>(receiver.settings());
        settings.put("QUARKUS_OTEL_SDK_DISABLED", "false");
        settings.put("DRIFTLINE_LOG_JSON", "true");
        settings.put("DRIFTLINE_LOG_LEVEL", "DEBUG");
        stack.up(settings);
        traced = stack;
    }

    @AfterAll
    static void stop() {
        receiver.close();
    }

    @Test
    void theRestartKeepsTheData() {
        assertThat(traced.http().result(Json.text(beforeTheRestart, "/id"))).isEqualTo(beforeTheRestart);
        assertThat(traced.http().assess(Buildings.plain()).path("loss")).isEqualTo(beforeTheRestart.path("loss"));
    }

    @Test
    void oneTraceRunsFromTheRequestAcrossEveryTopic() {
        String trace = "0af7651916cd43dd8448eb211c80319c";
        String caller = "b7ad6b7169203331";
        String id = traced.http()
                .post("/v1/assessments", Buildings.plain(), "traceparent", "00-" + trace + "-" + caller + "-01")
                .text("/id");

        await().atMost(Stack.PATIENCE)
                .untilAsserted(() -> assertThat(descendants(caller))
                        .allSatisfy(span ->
                                assertThat(hex(span.getTraceId().toByteArray())).isEqualTo(trace))
                        .map(Span::getName)
                        .containsExactly(
                                "POST /v1/assessments",
                                "process driftline.submissions.v1",
                                "process driftline.site-hazards.v1",
                                "process driftline.damage-matrices.v1",
                                "process driftline.loss-valuations.v1"));
        assertThat(descendants(caller).subList(1, 5))
                .allSatisfy(span ->
                        assertThat(attribute(span, "driftline.assessment.id")).isEqualTo(id));
    }

    @Test
    void aRecordWithoutATraceStartsOneThatFollowsItsFailure() {
        traced.topics().produce("submissions", "key", "not JSON");

        await().atMost(Stack.PATIENCE)
                .untilAsserted(() -> assertThat(receiver.spans()).anySatisfy(span -> {
                    assertThat(attribute(span, "error.type")).isEqualTo("undecodable");
                    assertThat(descendants(hex(span.getSpanId().toByteArray())))
                            .map(Span::getName)
                            .containsExactly("process driftline.failures.v1");
                }));
    }

    @Test
    void everyServiceLogsTheAssessmentsIdInJson() {
        String id = traced.http().assess(Buildings.plain()).path("id").asText();

        for (ServiceConfig service : ServiceConfig.all()) {
            Path log = traced.data().resolve("logs/" + service.name() + ".log");
            await().atMost(Stack.PATIENCE)
                    .untilAsserted(() -> assertThat(Files.readAllLines(log))
                            .filteredOn(line -> line.contains(id))
                            .map(line ->
                                    Json.parse(line).at("/mdc/assessmentId").asText())
                            .contains(id));
        }
    }

    @Test
    void aServiceExportsNothingUntilItIsSwitchedOn(Stack stack) throws IOException {
        try (OtlpReceiver unused = new OtlpReceiver()) {
            // A stopping service flushes its spans, so any that it had would have come.
            try (Replica gateway = stack.replica("gateway", unused.settings())) {
                assertThat(gateway.http()
                                .assess(Buildings.plain())
                                .path("status")
                                .asText())
                        .isEqualTo("done");
            }
            assertThat(unused.spans()).isEmpty();
        }
    }

    private static List<Span> descendants(String parent) {
        List<Span> found = new ArrayList<>();
        for (Span span : receiver.spans()) {
            if (hex(span.getParentSpanId().toByteArray()).equals(parent)) {
                found.add(span);
                found.addAll(descendants(hex(span.getSpanId().toByteArray())));
            }
        }
        return found;
    }

    private static String attribute(Span span, String name) {
        return span.getAttributesList().stream()
                .filter(attribute -> attribute.getKey().equals(name))
                .map(attribute -> attribute.getValue().getStringValue())
                .findFirst()
                .orElse("");
    }

    private static String hex(byte[] id) {
        return HexFormat.of().formatHex(id);
    }
}
