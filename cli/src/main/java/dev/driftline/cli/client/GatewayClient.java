package dev.driftline.cli.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The commands' way to the gateway. Every answer but a 2xx with JSON becomes a {@link GatewayException}. */
public final class GatewayClient {
    public static final String TOKEN_VARIABLE = "DRIFTLINE_TOKEN";

    /** How long the gateway is asked to hold one request, and so how often progress is shown. */
    private static final Duration WAIT = Duration.ofSeconds(5);

    private static final Duration PAUSE = Duration.ofMillis(300);
    private static final JsonMapper JSON = new JsonMapper();

    private record Answer(JsonNode json, Optional<String> location) {}

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final URI base;
    private final @Nullable String token;
    private final Duration timeout;

    /** The timeout bounds each call, with all the waiting that it does. */
    public GatewayClient(String url, @Nullable String token, Duration timeout) {
        this.base = parse(url);
        this.token = token == null || token.isBlank() ? null : token.strip();
        this.timeout = timeout;
        if (this.token != null && !this.token.matches("\\p{Graph}+")) {
            throw new GatewayException(TOKEN_VARIABLE + " holds characters that a token cannot have.");
        }
    }

    private static URI parse(String url) {
        String advice = "--url must have the form http://HOST:PORT, not '" + url + "'.";
        URI uri;
        try {
            uri = URI.create(url.replaceFirst("/+$", ""));
        } catch (IllegalArgumentException e) {
            throw new GatewayException(advice);
        }
        boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
        if (!web || uri.getHost() == null || uri.getPort() > 65535 || uri.getRawQuery() != null) {
            throw new GatewayException(advice);
        }
        return uri;
    }

    public String url() {
        return base.toString();
    }

    /** A request for a path such as {@code /v1/portfolios}, to be given its method and passed to {@link #send}. */
    public HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .header("Accept", "application/json")
                .timeout(timeout.plus(WAIT));
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    public JsonNode send(HttpRequest.Builder request) throws InterruptedException {
        return exchange(request).json();
    }

    /** Reads a resource once it is finished, or else after these seconds or the timeout, whichever is less. */
    public JsonNode getOnceFinished(String path, int seconds) throws InterruptedException {
        return send(request(path).header("Prefer", "wait=" + Math.min(seconds, timeout.toSeconds())));
    }

    /** Streams a resource of the given media type into a file. */
    public void download(String path, String mediaType, Path file) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = http.send(
                request(path).setHeader("Accept", mediaType).build(), HttpResponse.BodyHandlers.ofInputStream());
        try (InputStream in = response.body()) {
            if (response.statusCode() != 200) {
                throw new GatewayException(ProblemText.describe(
                        response.statusCode(), parseOrMissing(new String(in.readAllBytes(), StandardCharsets.UTF_8))));
            }
            try (OutputStream out = Files.newOutputStream(file)) {
                in.transferTo(out);
            }
        }
    }

    /**
     * Posts work and follows it until its status is no longer {@code pending}. Once the work is accepted, a gateway
     * that is out of reach for a while is waited for.
     *
     * @param onPending gets the unfinished resource every few seconds
     */
    public JsonNode postAndAwait(String path, String contentType, BodyPublisher body, Consumer<JsonNode> onPending)
            throws InterruptedException {
        Instant deadline = Instant.now().plus(timeout);
        Answer accepted = exchange(
                waiting(path, deadline).header("Content-Type", contentType).POST(body));
        JsonNode latest = accepted.json();
        if (!isPending(latest)) {
            return latest;
        }
        String location = pathOf(accepted.location()
                .orElseThrow(() -> new GatewayException("The gateway accepted the work, but gave no Location.")));
        Instant nextReport = Instant.MIN;
        String hindrance = "";
        while (isPending(latest)) {
            if (Instant.now().isAfter(deadline)) {
                throw new GatewayException("No result after %d s. The work is not lost: look for it at %s%s%s"
                        .formatted(timeout.toSeconds(), base, location, hindrance));
            }
            if (Instant.now().isAfter(nextReport)) {
                onPending.accept(latest);
                nextReport = Instant.now().plus(WAIT);
            }
            Thread.sleep(PAUSE.toMillis());
            try {
                latest = send(waiting(location, deadline));
                hindrance = "";
            } catch (GatewayException e) {
                if (!e.isPassing()) {
                    throw e;
                }
                hindrance = "\n" + e.getMessage();
            }
        }
        return latest;
    }

    private static boolean isPending(JsonNode resource) {
        return resource.path("status").asText().equals("pending");
    }

    private HttpRequest.Builder waiting(String path, Instant deadline) {
        long left = Duration.between(Instant.now(), deadline).toSeconds();
        return request(path).header("Prefer", "wait=" + Math.max(1, Math.min(left, WAIT.toSeconds())));
    }

    /** A Location's host is ignored: behind a proxy it may be out of reach, and the token must go nowhere else. */
    private String pathOf(String location) {
        URI uri = base.resolve(location);
        String path = uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
        return path.startsWith(base.getRawPath() + "/")
                ? path.substring(base.getRawPath().length())
                : path;
    }

    private Answer exchange(HttpRequest.Builder request) throws InterruptedException {
        HttpResponse<String> response;
        try {
            response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (ConnectException e) {
            throw new GatewayException("Nothing answers at " + base + ". Is the gateway running?");
        } catch (IOException e) {
            throw new GatewayException("The request to " + base + " failed: " + e);
        }
        int status = response.statusCode();
        JsonNode json = parseOrMissing(response.body());
        if (status / 100 != 2) {
            throw new GatewayException(
                    ProblemText.describe(status, json), status, json.isObject() ? response.body() : "");
        }
        if (status != 204 && !json.isContainerNode()) {
            throw new GatewayException(
                    "The answer from " + base + " is not JSON. Is it a Driftline gateway?", status, "");
        }
        return new Answer(json, response.headers().firstValue("Location"));
    }

    private static JsonNode parseOrMissing(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }
}
