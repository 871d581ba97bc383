package dev.driftline.system.access;

import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs all checks of access on one extra gateway. */
@ExtendWith(SharedStack.class)
class AccessIT {
    private static GuardedGateway gateway;

    @BeforeAll
    static void start(Stack stack) throws IOException {
        gateway = new GuardedGateway(stack);
    }

    @AfterAll
    static void stop() throws IOException {
        if (gateway != null) {
            gateway.close();
        }
    }

    @Nested
    class Credentials extends CredentialChecks {
        Credentials() {
            super(gateway);
        }
    }

    @Nested
    class Browsers extends BrowserChecks {
        Browsers() {
            super(gateway);
        }
    }

    @Nested
    class Routes extends RouteChecks {
        Routes() {
            super(gateway);
        }
    }

    @Nested
    class Limits extends LimitChecks {
        Limits() {
            super(gateway);
        }
    }
}
