package dev.driftline.system;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.net.http.HttpRequest.BodyPublishers;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A gateway that dies half way through an earthquake. */
@ExtendWith(SharedStack.class)
@Tag(Stack.RESTARTS)
class EarthquakeRecoveryIT {
    private static final int BUILDINGS = 6000;

    @Test
    void theEventEndsWithTheTotalsOfACalmRun(Stack stack) throws SQLException {
        stack.willDisturb();
        Quakes quakes = Quakes.at(stack, -80);
        String csv = IntStream.range(0, BUILDINGS)
                .mapToObj(i -> "b" + i + "," + (quakes.lat() + i / (double) BUILDINGS) + "," + (quakes.lon() + 0.5)
                        + ",hazus/W1/low," + (1000 + i) + ",USD\n")
                .collect(Collectors.joining("", "id,lat,lon,structure,value,currency\n", ""));
        stack.http()
                .send(
                        "POST",
                        "/v1/portfolios/" + quakes.portfolio() + "/imports",
                        BodyPublishers.ofString(csv),
                        "Content-Type",
                        "text/csv",
                        "Prefer",
                        "wait=100")
                .expect(200);
        JsonNode calm = quakes.report(quakes.source(Instant.EPOCH, 7).put("id", "calm-" + quakes.id()));
        long gateway = requireNonNull(stack.pids().get("gateway"));

        try (Connection database = stack.database();
                Statement statement = database.createStatement()) {
            // The fan-out reads this table last, so it stops with some of its batches sent.
            database.setAutoCommit(false);
            statement.execute("lock table buildings");
            stack.http()
                    .post("/v1/earthquakes", quakes.source(Instant.EPOCH, 7))
                    .expect(202);
            JsonNode half = await().atMost(Stack.PATIENCE)
                    .until(
                            () -> stack.http()
                                    .get("/v1/earthquakes/" + quakes.id())
                                    .json(),
                            summary -> summary.at("/buildings/assessed").asInt() > 0);
            assertThat(half.at("/buildings/pending").asInt()).isPositive();
            ProcessHandle process = ProcessHandle.of(gateway).orElseThrow();
            process.destroyForcibly();
            process.onExit().join();
            database.rollback();
        }
        await().atMost(Stack.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> stack.pids().getOrDefault("gateway", gateway) != gateway);
        stack.run("up", "--detach").succeeded();

        JsonNode recovered = quakes.summary();
        assertThat(recovered.at("/buildings/assessed").asInt()).isEqualTo(BUILDINGS);
        assertThat(recovered.path("totals")).isEqualTo(calm.path("totals"));
        assertThat(quakes.list("&format=csv").body().lines()).hasSize(BUILDINGS + 1);
    }
}
