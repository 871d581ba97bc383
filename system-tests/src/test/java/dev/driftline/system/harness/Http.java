package dev.driftline.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Requests to one service. Headers are given as name, value, name, value. */
public record Http(String url) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A response. */
    public record Answer(int status, HttpHeaders headers, String body) {
        public Answer expect(int expected) {
            assertThat(status).as("status of the answer %s", body).isEqualTo(expected);
            return this;
        }

        public JsonNode json() {
            return Json.parse(body);
        }

        public String text(String pointer) {
            return Json.text(json(), pointer);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }
    }

    public int port() {
        return URI.create(url).getPort();
    }

    public Answer get(String path, String... headers) {
        return send("GET", path, BodyPublishers.noBody(), headers);
    }

    /** Posts a JSON tree, or a string as it is. */
    public Answer post(String path, Object json, String... headers) {
        return send(request(path, headers)
                .setHeader("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(json.toString())));
    }

    public Answer send(String method, String path, BodyPublisher body, String... headers) {
        return send(request(path, headers).method(method, body));
    }

    /** Posts a submission and returns its finished assessment. */
    public JsonNode assess(JsonNode submission) {
        Answer answer = post("/v1/assessments", submission, "Prefer", "wait=30");
        return answer.status() == 202
                ? result(answer.text("/id"))
                : answer.expect(200).json();
    }

    /** Waits until an assessment is known and finished. */
    public JsonNode result(String id) {
        return await("the result of " + id)
                .atMost(Stack.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> get("/v1/assessments/" + id),
                        answer -> answer.status() == 200
                                && !answer.text("/status").equals("pending"))
                .json();
    }

    private HttpRequest.Builder request(String path, String... headers) {
        var request = HttpRequest.newBuilder(URI.create(url).resolve(path)).timeout(Stack.PATIENCE);
        return headers.length == 0 ? request : request.headers(headers);
    }

    private static Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for an answer", e);
        }
    }
}
