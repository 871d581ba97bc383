package dev.driftline.system.deployment;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Command;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the programs that {@code .ci/deployment-tools} installs, and reads the checkout's files. */
final class Tools {
    private Tools() {}

    /** Runs a program on PATH, or skips the test if it is not there. */
    static Command.Outcome run(Map<String, String> environment, String program, Object... arguments) {
        assumeTrue(installed(program), program + " is not on PATH; .ci/deployment-tools installs it");
        List<String> command = Stream.concat(
                        Stream.of(program), Stream.of(arguments).map(Object::toString))
                .toList();
        return Command.start(environment, command).finish();
    }

    static Command.Outcome run(String program, Object... arguments) {
        return run(Map.of(), program, arguments);
    }

    static boolean installed(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, program).canExecute());
    }

    static Path file(String path) {
        return Checkout.ROOT.resolve(path);
    }

    static String text(String path) {
        try {
            return Files.readString(file(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<JsonNode> yaml(String documents) {
        try {
            return new YAMLMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(documents)
                    .readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
