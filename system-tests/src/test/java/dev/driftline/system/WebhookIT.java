package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Site;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A live earthquake's alert, from the POST to a local receiver. */
@ExtendWith(SharedStack.class)
class WebhookIT {
    private static final String SECRET = "a key for this test only";

    private static List<Site.Visit> attempts(Site receiver, String portfolio) {
        return receiver.visits().stream()
                .filter(visit -> visit.body().contains(portfolio))
                .toList();
    }

    @Test
    void anAlertOutlastsADeadReceiverAndARestartAndArrivesSigned(Stack stack)
            throws IOException, GeneralSecurityException {
        ObjectNode building = Buildings.plain();
        building.putObject("location").put("lat", -55).put("lon", 20);
        String portfolio = text(stack.http().assess(building), "/portfolio");
        String id = Buildings.freshName();
        try (Site receiver = new Site()) {
            Map<String, String> settings = Map.of(
                    "DRIFTLINE_WEBHOOK_URL",
                    receiver.url() + "/hook",
                    "DRIFTLINE_WEBHOOK_SECRET",
                    SECRET,
                    "DRIFTLINE_WEBHOOK_FIRST_PAUSE",
                    "200ms",
                    "DRIFTLINE_WEBHOOK_LONGEST_PAUSE",
                    "2s");
            try (Replica first = stack.replica("gateway", settings)) {
                first.http().post("/v1/earthquakes", """
                        {"id": "%s", "time": "%s", "magnitude": 7, "lat": -55, "lon": 20}""".formatted(id, Instant.now()));
                await().atMost(Stack.PATIENCE)
                        .until(() -> attempts(receiver, portfolio).size() >= 3);
            }
            receiver.serve("/hook", "taken");
            try (Replica second = stack.replica("gateway", settings)) {
                await().atMost(Stack.PATIENCE)
                        .untilAsserted(
                                () -> assertThat(second.http().get("/q/metrics").body())
                                        .contains("driftline_webhook_attempts_total{outcome=\"delivered\"}")
                                        .contains("driftline_webhook_undelivered{state=\"waiting\"} 0.0"));
            }

            List<Site.Visit> attempts = attempts(receiver, portfolio);
            assertThat(attempts).filteredOn(visit -> visit.status() == 200).hasSize(1);
            Site.Visit last = attempts.get(attempts.size() - 1);
            JsonNode alert = Json.parse(last.body());
            assertThat(text(alert, "/id")).isEqualTo(id);
            assertThat(attempts)
                    .extracting(visit -> visit.headers().getFirst("webhook-id"))
                    .containsOnly(text(alert, "/alertId"));
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
            String signed =
                    text(alert, "/alertId") + "." + last.headers().getFirst("webhook-timestamp") + "." + last.body();
            assertThat(last.headers().getFirst("webhook-signature"))
                    .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
        }
    }
}
