package dev.driftline.system.access;

import static dev.driftline.system.access.GuardedGateway.bearer;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Each limit gives a refusal that names it, on a gateway with a heap of 384 MB. */
abstract class LimitChecks {
    private static final List<String> UPLOADS = List.of(
            "POST /v1/portfolios/limits/imports",
            "POST /v1/earthquakes",
            "PUT /v1/hazard-maps/limits",
            "PUT /v1/fragility-sets/limits",
            "PUT /v1/records/limits");

    private final GuardedGateway gateway;
    private final Http http;
    private final String token;

    LimitChecks(GuardedGateway gateway) {
        this.gateway = gateway;
        this.http = gateway.http();
        this.token = gateway.user("operator");
    }

    private Http.Answer upload(String route, byte[] file) {
        String[] parts = route.split(" ", -1);
        return http.send(parts[0], parts[1], BodyPublishers.ofByteArray(file), bearer(token));
    }

    private Http.Answer submit(Object json) {
        return http.post("/v1/assessments", json, bearer(token));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void aSubmissionIsLimitedInSizeDepthAndSamples() throws IOException {
        assertThat(submit(" ".repeat(900_001)).expect(413).body()).contains("900000");
        assertThat(submit("[".repeat(GuardedGateway.DEPTH + 1)).expect(400).body())
                .contains("depth", "(" + GuardedGateway.DEPTH);
        ObjectNode portal =
                (ObjectNode) Json.parse(Files.readString(Checkout.ROOT.resolve("examples/10-mirandola.json")));
        portal.withObject("/analysis").put("samples", GuardedGateway.SAMPLES + 1);
        assertThat(submit(portal).expect(400).body()).contains("/analysis/samples", "" + GuardedGateway.SAMPLES);
    }

    @Test
    void aFileIsLimitedOnceDecompressedAndInRowsAndPoints() throws IOException {
        byte[] bomb = gzip("0".repeat(GuardedGateway.UPLOAD_BYTES + 1));
        for (String route : UPLOADS) {
            assertThat(upload(route, bomb).expect(413).body()).as(route).contains("DRIFTLINE_UPLOAD_MAX_BYTES");
        }
        String rows = IntStream.rangeClosed(0, GuardedGateway.UPLOAD_ROWS)
                .mapToObj(row -> row + ",45,9,hazus/W1/low\n")
                .collect(Collectors.joining("", "id,lat,lon,structure\n", ""));
        assertThat(upload(UPLOADS.get(0), gzip(rows)).expect(413).body()).contains("DRIFTLINE_UPLOAD_MAX_ROWS");
        gateway.stack.http().get("/v1/portfolios/limits").expect(404);

        String grid = """
                <shakemap_grid event_id="big" shakemap_version="1" shakemap_originator="us">
                <event event_id="big" magnitude="6" depth="9" lat="1" lon="1" event_timestamp="2026-01-01T00:00:00Z"/>
                <grid_specification lon_min="0" lat_min="0" lon_max="2" lat_max="2" nlon="11" nlat="11"/>
                <grid_field index="1" name="LON" units="dd"/><grid_field index="2" name="LAT" units="dd"/>
                <grid_field index="3" name="PGA" units="%g"/><grid_data>0 2 1</grid_data></shakemap_grid>""";
        assertThat(upload(UPLOADS.get(1), gzip(grid)).expect(413).body()).contains("DRIFTLINE_REPORT_MAX_POINTS");
    }

    /** No body follows these heads, so an answer shows that none was awaited. */
    @Test
    void refusalsComeBeforeTheBody() {
        String huge = "Content-Length: 5000000000";
        String json = "Content-Type: application/json";
        String reader = "Authorization: Bearer " + gateway.user("reader");
        String operator = "Authorization: Bearer " + token;
        for (String route : Stream.concat(UPLOADS.stream(), Stream.of("POST /v1/assessments"))
                .toList()) {
            assertThat(Wire.status(http, route, huge, json)).as(route).isEqualTo(401);
            assertThat(Wire.status(http, route, huge, json, reader, "Expect: 100-continue"))
                    .as(route)
                    .isEqualTo(403);
            assertThat(Wire.status(http, route, huge, json, operator)).as(route).isEqualTo(413);
        }
        String form = "Content-Type: multipart/form-data; boundary=b";
        assertThat(Wire.status(http, "POST /v1/earthquakes", "Content-Length: 99", form, reader))
                .isEqualTo(403);
        assertThat(Wire.status(http, "POST /v1/earthquakes", huge, form, operator))
                .isEqualTo(413);
        assertThat(Wire.status(http, "POST /sign-in", huge, "Origin: " + http.url()))
                .isEqualTo(413);
    }

    @Test
    void aKeyPastItsRateWaitsAndOthersDoNot() {
        Http.Answer refusal = Stream.generate(() -> http.get("/v1/caller", bearer("other")))
                .limit(2L * GuardedGateway.BURST)
                .filter(answer -> answer.status() != 200)
                .findFirst()
                .orElseThrow();
        assertThat(refusal.expect(429).header("Retry-After")).isEqualTo("1");
        assertThat(refusal.body()).contains("DRIFTLINE_AUTH_RATE");
        http.get("/v1/caller", bearer(token)).expect(200);
    }

    /** Each document takes some 25 MB once parsed, so together they are several times the heap. */
    @Test
    void manyLargeRequestsAtOnceDoNotExhaustTheHeap() throws Exception {
        String document = "{\"tags\": [" + "{},".repeat(299_000) + "{}]}";
        byte[] feature = gzip("{\"type\": \"Feature\", \"properties\": [" + "{},".repeat(5_000_000) + "{}]}");
        ExecutorService senders = Executors.newCachedThreadPool();
        try {
            List<Future<Http.Answer>> answers = new ArrayList<>();
            for (int i = 0; i < 60; i++) {
                answers.add(senders.submit(() -> submit(document)));
            }
            for (String route : UPLOADS) {
                for (int i = 0; i < 4; i++) {
                    answers.add(senders.submit(() -> upload(route, feature)));
                }
            }
            for (Future<Http.Answer> answer : answers) {
                assertThat(answer.get().status()).as(answer.get().body()).isIn(400, 413, 429);
            }
        } finally {
            senders.shutdownNow();
        }
        http.post("/v1/assessments", Buildings.plain(), bearer(token, "Prefer", "wait=60"))
                .expect(200);
    }
}
