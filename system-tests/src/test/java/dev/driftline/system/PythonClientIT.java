package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the Python client's own tests against the stack, with the environment that .ci/run makes. */
@ExtendWith(SharedStack.class)
class PythonClientIT {
    @Test
    void itsTestsPass(Stack stack) {
        String python = Checkout.ROOT.resolve(".venv/bin/python").toString();
        assumeTrue(
                Command.works(python, "-c", "import driftline, pandas, pytest"),
                "no .venv with the client: see .ci/run");

        Command.Outcome outcome = Command.start(
                        Map.of("DRIFTLINE_URL", stack.http().url()),
                        List.of(
                                python,
                                "-m",
                                "pytest",
                                "-q",
                                "-rs",
                                Checkout.ROOT.resolve("clients/python").toString()))
                .finish();

        System.out.println(outcome.out());
        assertThat(outcome.succeeded().out()).contains(" passed").doesNotContain("needs a stack");
    }
}
