package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.EarthquakeReport;
import dev.driftline.cli.stack.Progress;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An earthquake to send: its file, and what the command line adds to it. */
record EarthquakeFiles(
        Path file,
        @Nullable Path uncertainty,
        @Nullable Path rupture,
        @Nullable String id,
        boolean drill,
        @Nullable String setting,
        @Nullable String gmm) {
    private static final String ROUTE = "/v1/earthquakes";
    private static final String BYTES = "application/octet-stream";

    EarthquakeFiles {
        if (uncertainty != null && rupture != null) {
            throw new CommandException("--uncertainty goes with a grid, and --rupture with a source: give only one.");
        }
        for (Path given :
                Stream.of(file, uncertainty, rupture).filter(Objects::nonNull).toList()) {
            if (!Files.isRegularFile(given) || !Files.isReadable(given)) {
                throw new CommandException("Cannot read " + given + ": it must be a file that you may read.");
            }
        }
    }

    /** For a file whose rupture and model are its own. */
    EarthquakeFiles(Path file, @Nullable Path uncertainty, @Nullable String id, boolean drill) {
        this(file, uncertainty, null, id, drill, null, null);
    }

    /** Sends it and waits. Returns the summary, with the first buildings to inspect, or those outside, as its {@code items}. */
    JsonNode assess(GatewayClient client, @Nullable String portfolio, int top, boolean outside, Progress progress)
            throws IOException, InterruptedException {
        String only = parameter("portfolio", portfolio);
        String boundary = UUID.randomUUID().toString();
        Path second = uncertainty == null ? rupture : uncertainty;
        Set<JsonNode> warnings = new LinkedHashSet<>();
        JsonNode finished = client.postAndAwait(
                ROUTE
                        + query(
                                only,
                                parameter("id", id),
                                drill ? "drill=true" : "",
                                parameter("setting", setting),
                                parameter("gmm", gmm)),
                second == null ? BYTES : "multipart/form-data; boundary=" + boundary,
                second == null
                        ? BodyPublishers.ofFile(file)
                        : BodyPublishers.concat(
                                part(boundary, rupture == null ? "grid" : "source", file),
                                part(boundary, rupture == null ? "uncertainty" : "rupture", second),
                                BodyPublishers.ofString("--" + boundary + "--\r\n")),
                pending -> {
                    warnings.addAll(warningsOfReport(pending));
                    progress.say(EarthquakeReport.progress(pending));
                });
        warnings.addAll(warningsOfReport(finished));
        String event = ROUTE + "/" + encode(finished.path("id").asText());
        String kind = finished.path("drill").asBoolean() ? "drill=true" : "";
        ObjectNode result =
                client.send(client.request(event + query(only, kind))).deepCopy();
        result.path("warnings").forEach(warnings::add);
        result.putArray("warnings").addAll(warnings);
        if (portfolio != null) {
            result.put("portfolio", portfolio);
        }
        JsonNode list = client.send(client.request(
                event + "/buildings" + query(only, kind, "limit=" + top, outside ? "status=outside" : "")));
        return result.set("items", list.path("items"));
    }

    /** Only the first answer says what became of the report, such as that it is not the current version. */
    private static List<JsonNode> warningsOfReport(JsonNode answer) {
        return answer.path("warnings")
                .valueStream()
                .filter(warning -> warning.path("code").asText().startsWith("report-"))
                .toList();
    }

    private static BodyPublisher part(String boundary, String name, Path content) throws IOException {
        return BodyPublishers.concat(
                BodyPublishers.ofString("--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + name
                        + "\"; filename=\"" + name + ".xml\"\r\nContent-Type: " + BYTES + "\r\n\r\n"),
                BodyPublishers.ofFile(content),
                BodyPublishers.ofString("\r\n"));
    }

    private static String query(String... parameters) {
        String joined = Stream.of(parameters).filter(text -> !text.isEmpty()).collect(Collectors.joining("&"));
        return joined.isEmpty() ? "" : "?" + joined;
    }

    private static String parameter(String name, @Nullable String value) {
        return value == null ? "" : name + "=" + encode(value);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
