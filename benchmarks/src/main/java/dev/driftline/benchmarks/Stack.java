package dev.driftline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A local stack on a new data folder, started as users start it. Closing it stops it and deletes the folder. */
public final class Stack implements AutoCloseable {
    private static final int LOWEST_PORT = 18_080;

    private final Path data = Files.createTempDirectory("driftline-benchmark");
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path launcher;
    private final Map<String, String> settings;
    private final Duration startup;
    private final JsonNode status;

    /** Starts this checkout's build. */
    public Stack() throws IOException, InterruptedException {
        this(Path.of("."));
    }

    /** Starts the build in another checkout. */
    public Stack(Path checkout) throws IOException, InterruptedException {
        this(checkout, Map.of());
    }

    /** Starts a checkout's build with more environment variables. */
    public Stack(Path checkout, Map<String, String> settings) throws IOException, InterruptedException {
        this.settings = settings;
        launcher = checkout.resolve("driftline");
        long began = System.nanoTime();
        driftline("up", "--detach", "--port", Integer.toString(freePort()));
        startup = Duration.ofNanos(System.nanoTime() - began);
        status = Json.mapper().readTree(driftline("status", "--json"));
    }

    public Duration startup() {
        return startup;
    }

    public String kafka() {
        return status.path("kafka").asText();
    }

    public Connection database() throws IOException, SQLException {
        String password = Files.readString(data.resolve("postgres.password")).strip();
        return DriverManager.getConnection(status.path("database").asText(), "driftline", password);
    }

    /** The size of the whole database, with its indexes and dead rows, but not its write-ahead log. */
    public long databaseBytes() throws IOException {
        try (Connection database = database();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("select pg_database_size(current_database())")) {
            row.next();
            return row.getLong(1);
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    public Processes processes() {
        return new Processes(pids());
    }

    /** The stack's processes by name, such as {@code loss-service}. */
    public Map<String, Long> pids() {
        Map<String, Long> pids = new LinkedHashMap<>();
        status.path("processes")
                .forEach(process -> pids.put(
                        process.path("name").asText(), process.path("pid").asLong()));
        return pids;
    }

    /** A request to the gateway that waits for its resource to be finished. */
    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(status.path("url").asText() + path))
                .header("Prefer", "wait=600");
    }

    /** Sends a request, and reads its JSON answer, which must be a success. */
    public JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return Json.mapper().readTree(fetch(request));
    }

    /** Sends a request, and reads its answer, which must be a success. */
    public byte[] fetch(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        if (answer.statusCode() >= 300) {
            throw new IOException("HTTP " + answer.statusCode() + ": " + new String(answer.body(), UTF_8));
        }
        return answer.body();
    }

    /** Submits a building, and returns its assessment, which must be done. */
    public JsonNode assess(byte[] submission) throws IOException, InterruptedException {
        JsonNode assessment = send(request("/v1/assessments")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(submission)));
        if (!assessment.path("status").asText().equals("done")) {
            throw new IOException("Not done: " + assessment);
        }
        return assessment;
    }

    public double millisToAssess(byte[] submission) throws IOException, InterruptedException {
        long began = System.nanoTime();
        assess(submission);
        return (double) (System.nanoTime() - began) / 1e6;
    }

    @Override
    public void close() throws IOException {
        try {
            driftline("down");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private String driftline(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--data", data.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(settings);
        builder.environment().put("DRIFTLINE_BUILD", "never");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command + " failed: " + output);
        }
        return output;
    }

    private static int freePort() {
        return IntStream.range(LOWEST_PORT, LOWEST_PORT + 100)
                .filter(Stack::free)
                .findFirst()
                .orElseThrow();
    }

    private static boolean free(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
