package dev.driftline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.driftline.cli.client.GatewayClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command against a scripted gateway, for the answers that a real one gives only rarely. */
class AssessCommandTest {
    private static final String PENDING = "{\"id\": \"a1\", \"status\": \"pending\"}";
    private static final String DONE = "{\"id\": \"a1\", \"status\": \"done\", \"name\": \"南京\"}";

    private record Answer(int status, String body) {}

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<String> credentials = new CopyOnWriteArrayList<>();
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private volatile List<Answer> script = List.of();
    private HttpServer gateway;
    private String url;
    private Path file;

    @BeforeEach
    void startGateway(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("building.json"), "{}");
        gateway = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        gateway.createContext("/", this::answer);
        gateway.start();
        url = "http://127.0.0.1:" + gateway.getAddress().getPort();
    }

    @AfterEach
    void stopGateway() {
        gateway.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        Answer answer = script.get(Math.min(requests.size(), script.size() - 1));
        requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
        credentials.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
        byte[] body = answer.body().getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().add("Location", "/v1/assessments/a1");
        exchange.sendResponseHeaders(answer.status(), body.length);
        try (var stream = exchange.getResponseBody()) {
            stream.write(body);
        }
    }

    private int assess(String... options) {
        List<String> arguments = new ArrayList<>(List.of("assess", file.toString(), "--url", url));
        arguments.addAll(List.of(options));
        return Driftline.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments.toArray(String[]::new));
    }

    @Test
    void waitsThroughSeveralPeriodsAndAnOutage() throws IOException {
        script = List.of(
                new Answer(202, PENDING), new Answer(200, PENDING), new Answer(503, "down"), new Answer(200, DONE));

        assertThat(assess("--json")).isZero();

        assertThat(requests).hasSize(4).startsWith("POST /v1/assessments").endsWith("GET /v1/assessments/a1");
        assertThat(new JsonMapper().readTree(out.toString())).isEqualTo(new JsonMapper().readTree(DONE));
        assertThat(err.toString()).contains("Waiting for the result");
    }

    @Test
    void saysWhereTheResultWillBeWhenTimeIsUp() {
        script = List.of(new Answer(202, PENDING));

        assertThat(assess("--timeout", "1")).isOne();

        assertThat(err.toString()).contains(url + "/v1/assessments/a1");
    }

    @Test
    void namesTheFieldsOfARefusal() throws IOException {
        script = List.of(new Answer(400, """
                {"title": "Invalid", "errors": [{"pointer": "/exposure/vlaue", "detail": "did you mean value?"}]}"""));

        assertThat(assess("--json")).isOne();

        assertThat(err.toString()).contains("400", "/exposure/vlaue: did you mean value?");
        assertThat(new JsonMapper().readTree(out.toString()).path("title").asText())
                .isEqualTo("Invalid");
    }

    @Test
    void failsWithAFailedAssessmentAndKeepsEscapesFromTheTerminal() {
        script = List.of(new Answer(200, """
                {"status": "failed", "name": "A\\u001b[2J",
                 "error": {"stage": "hazard", "code": "no-site", "detail": "No site is near."}}"""));

        assertThat(assess()).isOne();

        assertThat(out.toString()).contains("hazard", "No site is near.").doesNotContain("\u001b");
    }

    @Test
    void refusesAnAnswerThatIsNotFromAGateway() {
        script = List.of(new Answer(200, "<html></html>"));

        assertThat(assess()).isOne();

        assertThat(err.toString()).contains("not JSON");
    }

    @Test
    void checksTheFileBeforeItSendsAnything() throws IOException {
        Files.delete(file);

        assertThat(assess()).isOne();

        assertThat(err.toString()).contains("building.json does not exist");
        assertThat(requests).isEmpty();
    }

    @Test
    void sendsTheToken() throws InterruptedException {
        script = List.of(new Answer(200, DONE));
        var client = new GatewayClient(url + "/", "t0ken\n", Duration.ofSeconds(30));

        client.send(client.request("/v1/assessments/a1"));

        assertThat(credentials).containsExactly("Bearer t0ken");
        assertThat(requests).containsExactly("GET /v1/assessments/a1");
    }
}
