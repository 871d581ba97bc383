package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.Ports;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/** Crashes, stops and restarts of the shared stack. {@code TracingIT} covers {@code down} and the start after it. */
@ExtendWith(SharedStack.class)
@Order(Integer.MAX_VALUE)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag(Stack.RESTARTS)
class LifecycleIT {
    private static void kill(long pid) {
        assertThat(ProcessHandle.of(pid).orElseThrow().destroyForcibly()).isTrue();
    }

    private static void awaitRestart(Stack stack, String name, long oldPid) {
        await(name + " to be restarted")
                .atMost(Stack.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> stack.pids().getOrDefault(name, oldPid) != oldPid);
        stack.run("up", "--detach").succeeded();
    }

    private static void assertWorksAndRemembers(Stack stack, JsonNode earlier) {
        assertThat(stack.http().result(text(earlier, "/id"))).isEqualTo(earlier);
        assertThat(stack.http().assess(Buildings.plain()).path("loss")).isEqualTo(earlier.path("loss"));
    }

    @Test
    void aKilledServiceIsRestartedAndFinishesTheWorkThatWaited(Stack stack) {
        stack.willDisturb();
        long pid = stack.pids().get("loss-service");

        kill(pid);
        String id = stack.http()
                .post("/v1/assessments", Buildings.plain())
                .expect(202)
                .text("/id");

        awaitRestart(stack, "loss-service", pid);
        assertThat(text(stack.http().result(id), "/status")).isEqualTo("done");
    }

    @Test
    void killedServersAreRestartedWithTheirData(Stack stack) {
        stack.willDisturb();
        Map<String, Long> pids = stack.pids();
        assumeTrue(pids.containsKey("kafka"), "the servers are in containers");
        JsonNode earlier = stack.http().assess(Buildings.plain());

        kill(pids.get("kafka"));
        kill(pids.get("postgres"));

        awaitRestart(stack, "kafka", pids.get("kafka"));
        awaitRestart(stack, "postgres", pids.get("postgres"));
        assertWorksAndRemembers(stack, earlier);
        assertThat(stack.pids()).containsEntry("gateway", pids.get("gateway"));
    }

    /** It comes last, because it leaves the stack stopped. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aKilledSupervisorAndAnInterruptedUpKeepTheDataAndLeaveNoProcess(Stack stack) {
        stack.willDisturb();
        JsonNode earlier = stack.http().assess(Buildings.plain());
        int port = stack.port();

        stack.willStop();
        kill(stack.pids().get("supervisor"));
        await().atMost(Stack.PATIENCE).until(() -> !stack.pids().containsKey("supervisor"));
        assertThat(stack.run("status").exitCode()).isEqualTo(3);

        try (Command foreground = stack.start("up", "--port", port)) {
            await().atMost(Stack.PATIENCE)
                    .until(() -> !foreground.isRunning() || foreground.output().contains("Ctrl-C"));
            assertThat(foreground.output()).contains("killed supervisor", "Driftline is ready");
            stack.refresh();
            assertWorksAndRemembers(stack, earlier);
        } finally {
            stack.willStop();
        }
        assertThat(stack.traces()).as("left by an interrupted up").isEmpty();
        assertThat(Ports.allFree(port)).isTrue();
    }
}
