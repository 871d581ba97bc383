package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The commands that a user runs against a stack. */
@ExtendWith(SharedStack.class)
class CommandIT {
    @TempDir
    Path folder;

    private Path file(JsonNode submission) throws IOException {
        return Files.writeString(folder.resolve("a building.json"), submission.toString());
    }

    @Test
    void theDemoShowsTheNanjingTowerByBinsAndByExactIntegration(Stack stack) {
        String out = stack.run("demo").succeeded().out();

        assertThat(out)
                .containsPattern("Method +intensity bins")
                .containsPattern("Method +exact integration")
                .containsPattern("¥611,671 +in 50 years +low ")
                .containsPattern("¥713,19[56] +in 50 years +low ")
                .containsPattern("(?s)Earthquake hayward-drill.*30 assessed.*Inspect first")
                .containsPattern("(?s)of demo-insurer.*Ground-up +Insured +Net")
                .containsPattern("(?s)6 accepted.*Observed +6 buildings, 2 of them.*before observations")
                .contains("low risk (blue)", stack.http().url(), "./driftline down");
    }

    @Test
    void assessPrintsASummary(Stack stack) throws IOException {
        String out = stack.run("assess", file(Buildings.plain().put("name", "Scuola Città 南京")))
                .succeeded()
                .out();

        assertThat(out)
                .contains("Scuola Città 南京", "€2,500,000")
                .containsPattern("Expected loss +€[\\d,]+ in 50 years");
    }

    @Test
    void assessPrintsTheGatewaysJson(Stack stack) throws IOException {
        JsonNode printed = stack.run(
                        "assess",
                        file(Buildings.plain()),
                        "--json",
                        "--url",
                        stack.http().url())
                .succeeded()
                .json();

        assertThat(text(printed, "/status")).isEqualTo("done");
        assertThat(printed).isEqualTo(stack.http().result(text(printed, "/id")));
    }

    @Test
    void assessNamesTheFieldAtFault(Stack stack) throws IOException {
        ObjectNode building = Buildings.plain();
        building.withObject("/exposure").put("value", -1);

        Command.Outcome outcome = stack.run("assess", file(building));

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("/exposure/value").doesNotContain("Exception");
    }

    @Test
    void statusListsEachProcess(Stack stack) {
        JsonNode status = stack.status();

        assertThat(text(status, "/url")).startsWith("http://127.0.0.1:");
        assertThat(text(status, "/kafka")).isNotEmpty();
        assertThat(stack.pids())
                .containsKeys("gateway", "hazard-service", "fragility-service", "loss-service", "supervisor")
                .allSatisfy((name, pid) -> assertThat(ProcessHandle.of(pid)).isPresent());
    }

    @Test
    void aSecondUpChangesNothing(Stack stack) {
        Map<String, Long> before = stack.pids();

        assertThat(stack.run("up", "--detach").succeeded().out())
                .contains(stack.http().url());
        assertThat(stack.run("up", "--detach", "--port", stack.port() + 1).err())
                .contains("running on port " + stack.port());

        assertThat(stack.pids()).isEqualTo(before);
    }
}
