package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.Ports;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stack that cannot start says why, and leaves nothing behind. */
@Tag(Stack.RESTARTS)
class StartFailureIT {
    @ParameterizedTest
    @CsvSource({"0, the gateway", "1, Kafka", "3, PostgreSQL"})
    void aTakenPortIsNamed(int step, String user) throws IOException {
        int port = Ports.free();
        try (ServerSocket taken = Ports.occupy(port + step * Ports.STRIDE);
                Stack stack = Stack.create(Map.of())) {
            Command.Outcome outcome = stack.run("up", "--detach", "--port", port);

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.err()).contains("Port " + taken.getLocalPort(), user);
            assertThat(stack.traces()).isEmpty();
        }
    }

    @Test
    void aServiceThatCannotStartFailsTheStackWithItsLog() {
        int port = Ports.free();
        try (Stack stack = Stack.create(Map.of("DRIFTLINE_JAVA_OPTS_LOSS_SERVICE", "-XX:+NoSuchOption"))) {
            Command.Outcome outcome = stack.run("up", "--detach", "--port", port);

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.err()).contains("loss-service ended 3 times", "NoSuchOption");
            assertThat(stack.traces()).isEmpty();
            assertThat(Ports.allFree(port)).isTrue();
            assertThat(stack.run("status").exitCode()).isEqualTo(3);
        }
    }

    @Test
    void anOldJavaIsExplained(@TempDir Path home) throws IOException {
        Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'java full version \"1.8.0_402-b06\"' >&2\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));

        Command.Outcome outcome = Command.driftline(Map.of("JAVA_HOME", home.toString()), "status")
                .finish();

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("is Java 8", "17 or later");
    }
}
