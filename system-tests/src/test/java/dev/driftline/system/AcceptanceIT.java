package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the acceptance cases, which are kept outside the repository, where they and Python are at hand. */
@ExtendWith(SharedStack.class)
class AcceptanceIT {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "pipeline",
                "methods",
                "portal",
                "portfolios",
                "earthquakes",
                "field",
                "risk",
                "hazard",
                "terms",
                "inspections"
            })
    void theCasesPass(String folder, Stack stack) {
        String check = Checkout.shared("acceptance/check").toString();
        String cases = Checkout.shared("acceptance/cases/" + folder).toString();
        assumeTrue(Command.works("python3", "--version"), "python3 is not installed");

        Command.Outcome outcome = Command.start(
                        Map.of(),
                        List.of("python3", check, "--url", stack.http().url(), cases))
                .finish();

        assertThat(outcome.succeeded().out()).contains(" 0 failed");
    }
}
