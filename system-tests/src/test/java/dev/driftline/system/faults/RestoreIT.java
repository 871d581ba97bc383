package dev.driftline.system.faults;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Restores an old copy of the database, which must then catch up from the topics by itself. */
@ExtendWith(SharedStack.class)
class RestoreIT {
    private static void run(Object... command) {
        Command.start(Map.of(), Stream.of(command).map(Object::toString).toList())
                .finish()
                .succeeded();
    }

    @Test
    void whatCameAfterTheBackupComesBack(Stack stack) throws Exception {
        stack.willDisturb();
        assumeTrue(stack.pids().containsKey("postgres"), "needs the embedded servers: -Ddriftline.embedded");
        Faults faults = new Faults(stack);
        Client client = new Client(stack.http());
        Path database = stack.data().resolve("postgres");
        Path backup = stack.data().resolve("backup");
        ObjectNode building = Buildings.plain();
        building.putObject("location").put("lat", -61).put("lon", 100);
        String portfolio = text(building, "/portfolio");
        String earthquake = "/v1/earthquakes/" + portfolio + "?portfolio=" + portfolio;
        stack.http().assess(building);
        faults.unsupervised(List.of("postgres"), () -> run("cp", "-Rp", database, backup));

        JsonNode later = stack.http().assess(building.put("buildingId", "later"));
        client.acknowledged(http -> http.post("/v1/earthquakes", """
                {"id": "%s", "time": "2020-01-01T00:00:00Z", "magnitude": 6, "lat": -61, "lon": 100, "depth": 9}""".formatted(portfolio)));
        client.finished(earthquake);
        JsonNode summary = client.get("/v1/portfolios/" + portfolio);
        faults.unsupervised(List.of("gateway", "postgres"), () -> {
            run("rm", "-r", database);
            Files.move(backup, database);
        });

        assertThat(stack.http().result(text(later, "/id"))).isEqualTo(later);
        assertThat(client.get("/v1/portfolios/" + portfolio)).isEqualTo(summary);
        await().atMost(Stack.PATIENCE)
                .until(() -> stack.http().get(earthquake).text("/status").equals("done"));
        assertThat(client.get(earthquake).at("/buildings/assessed").asInt()).isPositive();
    }
}
