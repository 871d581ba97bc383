package dev.driftline.system.harness;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole Driftline, run through the real command. Tests get the shared one from {@link SharedStack}. */
public final class Stack implements AutoCloseable {
    /** How long a test waits for something that must happen. It is no claim about speed. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** In the order of their ports. */
    public static final List<String> CALCULATING_SERVICES =
            List.of("hazard-service", "fragility-service", "loss-service");

    /** The tag of tests that stop and start processes. */
    public static final String RESTARTS = "restarts";

    /** JVM options for processes that live only a short while. Optimising would take a third of their time. */
    public static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1";

    private final Path build;
    private final Path data;
    private final Map<String, String> settings;
    private final boolean borrowed;

    /** The status when it last became ready, or null after a test has stopped it. */
    private @Nullable JsonNode running;

    private Stack(Path build, Path data, Map<String, String> settings, boolean borrowed) {
        this.build = build;
        this.data = data;
        this.settings = settings;
        this.borrowed = borrowed;
    }

    /** A stack that is not yet started, on a temporary folder, with these environment variables. */
    public static Stack create(Map<String, String> settings) {
        // Not Files.createTempDirectory, whose folder PostgreSQL could not enter if root must run it as nobody.
        Path data = Path.of(System.getProperty("java.io.tmpdir"), "driftline-" + Buildings.freshName());
        return new Stack(Checkout.ROOT, data, settings, false);
    }

    /** A stack that is not yet started, on the same data folder, which the build in another folder runs. */
    public Stack runBy(Path otherBuild) {
        return new Stack(otherBuild, data, settings, borrowed);
    }

    /** A developer's running stack, which the tests never stop. An outside database's login is in the environment. */
    static Stack borrow(Path data) {
        Map<String, String> settings = new HashMap<>();
        var stack = new Stack(Checkout.ROOT, data, settings, true);
        stack.refresh();
        if (!stack.pids().containsKey("postgres")) {
            settings.putAll(System.getenv());
            settings.keySet().removeIf(name -> !name.startsWith("DRIFTLINE_DATABASE_"));
            settings.putIfAbsent("DRIFTLINE_DATABASE_URL", stack.address("database"));
        }
        return stack;
    }

    public Path data() {
        return data;
    }

    public Http http() {
        return new Http(address("url"));
    }

    public int port() {
        return http().port();
    }

    /** One of {@link #CALCULATING_SERVICES}, for its health and metrics. */
    public Http http(String service) {
        return new Http("http://127.0.0.1:" + (port() + (4 + CALCULATING_SERVICES.indexOf(service)) * Ports.STRIDE));
    }

    public Topics topics() {
        return new Topics(address("kafka"));
    }

    /** Runs {@code ./driftline} on this stack, to its end. */
    public Command.Outcome run(Object... arguments) {
        return start(arguments).finish();
    }

    public Command start(Object... arguments) {
        return startWith(Map.of(), arguments);
    }

    private Command startWith(Map<String, String> moreSettings, Object... arguments) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(moreSettings);
        environment.put("DRIFTLINE_DATA", data.toString());
        return Command.driftline(build, environment, arguments);
    }

    public JsonNode status() {
        return run("status", "--json").succeeded().json();
    }

    /** The pids of the running processes, by name. */
    public Map<String, Long> pids() {
        Map<String, Long> pids = new HashMap<>();
        for (JsonNode process : run("status", "--json").json().path("processes")) {
            pids.put(process.path("name").asText(), process.path("pid").asLong());
        }
        return pids;
    }

    /** One of the running processes, by its name in {@code status}. */
    public ProcessHandle process(String name) {
        return ProcessHandle.of(requireNonNull(pids().get(name), name)).orElseThrow();
    }

    /** Every process on the machine whose command line names the data folder, whatever the stack says of itself. */
    public List<String> traces() {
        return ProcessHandle.allProcesses()
                .flatMap(process -> process.info().commandLine().stream())
                .filter(line -> line.contains(data.toString()))
                .toList();
    }

    /** The environment variables that point a service, or another stack, at this one's Kafka and PostgreSQL. */
    public Map<String, String> serverSettings() {
        Map<String, String> servers = new HashMap<>(settings);
        servers.putIfAbsent("KAFKA_BOOTSTRAP_SERVERS", address("kafka"));
        if (servers.putIfAbsent("DRIFTLINE_DATABASE_URL", address("database")) == null) {
            servers.put("DRIFTLINE_DATABASE_USER", "driftline");
            try {
                servers.put(
                        "DRIFTLINE_DATABASE_PASSWORD",
                        Files.readString(data.resolve("postgres.password")).strip());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return servers;
    }

    public Connection database() throws SQLException {
        Map<String, String> servers = serverSettings();
        return DriverManager.getConnection(
                servers.get("DRIFTLINE_DATABASE_URL"),
                servers.get("DRIFTLINE_DATABASE_USER"),
                servers.get("DRIFTLINE_DATABASE_PASSWORD"));
    }

    public Replica replica(String service) {
        return replica(service, Map.of());
    }

    public Replica replica(String service, Map<String, String> moreSettings) {
        Map<String, String> all = serverSettings();
        all.putAll(moreSettings);
        return new Replica(service, all);
    }

    /** Starts the stack on a new port, and returns once it is ready. */
    public Command.Outcome up() {
        return up(Map.of());
    }

    /** Starts the stack with more environment variables, which hold until it stops. */
    public Command.Outcome up(Map<String, String> moreSettings) {
        Command.Outcome outcome = startWith(moreSettings, "up", "--detach", "--port", Ports.free())
                .finish()
                .succeeded();
        refresh();
        return outcome;
    }

    /** Reads the addresses again, after a test has started the stack in its own way. */
    public void refresh() {
        running = status();
    }

    public void down() {
        willStop();
        run("down").succeeded();
    }

    /** Call this before killing a process. It skips the test on a borrowed stack. */
    public void willDisturb() {
        assumeFalse(borrowed, "the stack is not the tests' own to disturb");
    }

    /** Call this before stopping the stack by other means than {@link #down}, so that the next test starts it. */
    public void willStop() {
        willDisturb();
        running = null;
    }

    boolean isUp() {
        return running != null;
    }

    private String address(String name) {
        if (running == null) {
            throw new IllegalStateException("The stack is not up");
        }
        return running.path(name).asText();
    }

    /** Stops the stack and deletes its data. Its logs stay in target/stack-logs. */
    @Override
    public synchronized void close() {
        if (borrowed || !Files.exists(data)) {
            return;
        }
        down();
        try (Stream<Path> files = Files.walk(data)) {
            Path logs = Files.createDirectories(Checkout.output("stack-logs").resolve(data.getFileName()));
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (data.resolve("logs").equals(file.getParent())) {
                    Files.copy(file, logs.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                }
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
