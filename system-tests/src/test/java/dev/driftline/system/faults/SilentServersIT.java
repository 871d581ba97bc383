package dev.driftline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Issuer;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.SilentProxy;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A second gateway loses a server without being told. */
@ExtendWith(SharedStack.class)
@Tag(Stack.RESTARTS)
class SilentServersIT {
    @Test
    void bothEndsRecoverWhenTheDatabasesConnectionsFallSilent(Stack stack) throws IOException, SQLException {
        stack.willDisturb();
        String url = stack.serverSettings().get("DRIFTLINE_DATABASE_URL");
        URI server = URI.create(url.substring("jdbc:".length()));
        try (SilentProxy proxy = new SilentProxy(server.getPort());
                Connection database = stack.database();
                Replica second = stack.replica(
                        "gateway",
                        Map.of(
                                "DRIFTLINE_DATABASE_URL",
                                url.replace(server.getAuthority(), "127.0.0.1:" + proxy.port())))) {
            assertThat(gatewaysWithSessions(database)).isEqualTo(2);

            proxy.silence();

            // A session's locks end with it.
            await().atMost(Stack.PATIENCE).until(() -> gatewaysWithSessions(database) == 1);
            second.http().get("/v1/portfolios").expect(503);
            second.http().get("/q/health/live").expect(200);

            proxy.resume();

            await().atMost(Stack.PATIENCE)
                    .until(() -> second.http().get("/q/health/ready").status() == 200);
            ObjectNode building = Buildings.plain();
            assertThat(second.http().assess(building).path("status").asText()).isEqualTo("done");
        }
    }

    @Test
    void anIssuerThatIsAwayGives503AndNot401(Stack stack) throws IOException {
        Issuer issuer = new Issuer();
        String token = issuer.sign(issuer.claims().put("groups", "reader").put("portfolios", "*"));
        Map<String, String> settings =
                Map.of("QUARKUS_OIDC_AUTH_SERVER_URL", issuer.url(), "QUARKUS_OIDC_TOKEN_AUDIENCE", Issuer.AUDIENCE);
        issuer.close();

        try (Replica gateway = stack.replica("gateway", settings)) {
            Http.Answer answer = gateway.http().get("/v1/portfolios", "Authorization", "Bearer " + token);

            assertThat(answer.expect(503).header("Retry-After")).isNotEmpty();
            gateway.http()
                    .get("/v1/portfolios", "Authorization", "Bearer not-a-token")
                    .expect(401);
        }
    }

    private static int gatewaysWithSessions(Connection database) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("""
                        select count(distinct application_name) from pg_stat_activity
                        where datname = current_database() and application_name like 'driftline-gateway %'""")) {
            row.next();
            return row.getInt(1);
        }
    }
}
