package dev.driftline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Http;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Behaves as the manual tells users to: it repeats a request until a gateway acknowledges it. Each try goes to any of
 * the gateways, as through a load balancer.
 */
record Client(List<Http> gateways) {
    /** Longer than the longest outage, with the restart after it. */
    static final Duration PATIENCE = Duration.ofMinutes(6);

    Client(Http gateway) {
        this(List.of(gateway));
    }

    JsonNode acknowledged(Function<Http, Http.Answer> request) {
        return until(request, answer -> true);
    }

    JsonNode finished(String path) {
        return until(
                http -> http.get(path, "Prefer", "wait=5"),
                json -> !json.path("status").asText().equals("pending"));
    }

    JsonNode get(String path) {
        return acknowledged(http -> http.get(path));
    }

    /** A repeat finds nothing if the first try was carried out and its answer was lost. */
    void delete(String path) {
        assertThat(answered(http -> http.send("DELETE", path, HttpRequest.BodyPublishers.noBody()), answer -> true)
                        .status())
                .isIn(204, 404);
        assertThat(answered(http -> http.get(path), answer -> true).status()).isEqualTo(404);
    }

    JsonNode until(Function<Http, Http.Answer> request, Predicate<JsonNode> wanted) {
        return answered(request, answer -> wanted.test(success(answer))).json();
    }

    private Http.Answer answered(Function<Http, Http.Answer> request, Predicate<Http.Answer> wanted) {
        return await().atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .ignoreException(UncheckedIOException.class)
                .until(() -> request.apply(anyGateway()), answer -> answer.status() != 503 && wanted.test(answer));
    }

    private Http anyGateway() {
        return gateways.get(ThreadLocalRandom.current().nextInt(gateways.size()));
    }

    private static JsonNode success(Http.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isBetween(200, 299);
        return answer.json();
    }
}
