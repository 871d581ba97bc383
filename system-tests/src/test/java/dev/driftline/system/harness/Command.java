package dev.driftline.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that a test has started. Closing it sends SIGTERM and waits for its end. */
public final class Command implements AutoCloseable {
    /** What a program did. */
    public record Outcome(int exitCode, String out, String err) {
        public Outcome succeeded() {
            assertThat(exitCode).as("exit code, after:%n%s%n%s", out, err).isZero();
            return this;
        }

        public JsonNode json() {
            return Json.parse(out);
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    private Command(List<String> command, Map<String, String> environment) throws IOException {
        Path folder = Files.createDirectories(Checkout.output("commands"));
        out = Files.createTempFile(folder, "", ".out");
        err = Files.createTempFile(folder, "", ".err");
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // A developer's own settings could point the tests at servers that matter.
        builder.environment().keySet().removeIf(name -> name.matches("(DRIFTLINE|KAFKA|QUARKUS)_.*"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("DRIFTLINE_BUILD", "never");
        builder.environment().putAll(environment);
        process = builder.start();
        process.getOutputStream().close();
    }

    public static Command start(Map<String, String> environment, List<String> command) {
        try {
            return new Command(command, environment);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a JVM that is quick to start, with the tests' own Java. */
    public static Command java(Map<String, String> environment, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                Stack.SHORT_LIVED,
                "-Xmx384m"));
        command.addAll(List.of(arguments));
        return start(environment, command);
    }

    /** Starts the real {@code ./driftline} script, from another directory and without a build. */
    public static Command driftline(Map<String, String> environment, Object... arguments) {
        return driftline(Checkout.ROOT, environment, arguments);
    }

    /** Starts the script of the build in that folder. */
    static Command driftline(Path build, Map<String, String> environment, Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(build.resolve("driftline").toString()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return start(environment, command);
    }

    public static boolean works(String... command) {
        try {
            return start(Map.of(), List.of(command)).finish().exitCode() == 0;
        } catch (UncheckedIOException notInstalled) {
            return false;
        }
    }

    public Outcome finish() {
        try {
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw new AssertionError("The command did not end:\n" + output());
            }
        } catch (InterruptedException e) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for the command:\n" + output(), e);
        }
        return new Outcome(process.exitValue(), read(out), read(err));
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public boolean isRunning() {
        return process.isAlive();
    }

    /** All that it has printed so far. */
    public String output() {
        return read(out) + read(err);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
        finish();
    }
}
