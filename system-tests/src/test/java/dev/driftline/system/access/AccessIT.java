package dev.driftline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import dev.driftline.system.console.Chromium;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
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

    @Test
    void theConsoleSignsInAndKeepsToTheCallersPortfolios() throws IOException {
        String mine = Buildings.freshName();
        ObjectNode other = Buildings.plain();
        gateway.stack.http().assess(other);
        String theirs = other.get("portfolio").asText();
        try (Chromium browser = new Chromium(gateway.http().url())) {
            Page page = browser.page();
            page.navigate("/assess/json");
            browser.look("sign-in");
            page.getByLabel("API key or token").fill(gateway.user("submitter", mine));
            page.keyboard().press("Enter");
            page.locator("#f-json")
                    .fill(Buildings.plain().put("portfolio", mine).toString());
            page.locator("#assess button").click();
            page.getByText("The risk of loss is").waitFor();

            page.navigate("/");
            assertThat(page.content()).contains(mine).doesNotContain(theirs);
            for (String path : List.of("", "/map", "/imports", "/buildings/b1")) {
                assertThat(page.request().get("/portfolios/" + theirs + path).status())
                        .isEqualTo(403);
            }
            assertThat(page.request().post("/portfolios/" + mine + "/imports").status())
                    .as("without the CSRF token")
                    .isEqualTo(403);
            page.getByText("Sign out").click();
            page.getByLabel("API key or token").waitFor();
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
