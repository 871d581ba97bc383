package dev.driftline.system.faults;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Restores an old copy of the database, which must then catch up from the topics by itself. */
@ExtendWith(SharedStack.class)
@Tag(Stack.RESTARTS)
class RestoreIT {
    private static void run(Object... command) {
        Command.start(Map.of(), Stream.of(command).map(Object::toString).toList())
                .finish()
                .succeeded();
    }

    @Test
    void whatCameAfterTheBackupComesBackAndWhatWasDeletedDoesNot(Stack stack) throws Exception {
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
        ObjectNode deleted = Buildings.plain().put("revision", 9);
        String reused = "/v1/portfolios/" + text(deleted, "/portfolio");
        stack.http().assess(deleted.deepCopy().put("buildingId", "backed-up"));
        Quakes withdrawn = Quakes.at(stack, 50);
        withdrawn.add("b", 0.5, "PGA", 0.2);
        ObjectNode source = withdrawn.source(Instant.EPOCH, 6);
        withdrawn.report(source.put("version", 1));
        faults.unsupervised(List.of("postgres"), () -> run("cp", "-Rp", database, backup));

        stack.http().assess(deleted);
        withdrawn.report(source.put("version", 2));
        withdrawn.observe("id,tag\nb,red");
        for (String route : List.of(reused, "/v1/earthquakes/" + withdrawn.id())) {
            stack.http()
                    .send("DELETE", route, HttpRequest.BodyPublishers.noBody())
                    .expect(204);
        }
        String renewed = text(stack.http().assess(deleted.put("revision", 1)), "/id");
        withdrawn.report(source.put("version", 0));
        JsonNode later = stack.http().assess(building.put("buildingId", "later"));
        client.acknowledged(http -> http.post("/v1/earthquakes", """
                {"id": "%s", "time": "2020-01-01T00:00:00Z", "magnitude": 6, "lat": -61, "lon": 100, "depth": 9}""".formatted(portfolio)));
        stack.http()
                .post(
                        "/v1/earthquakes/" + portfolio + "/observations?portfolio=" + portfolio,
                        "{\"id\": \"b1\", \"tag\": \"red\"}")
                .expect(202);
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
        client.until(
                http -> http.get(earthquake),
                found -> found.at("/buildings/observed").asInt() == 1);

        stack.http().result(renewed);
        assertThat(client.get(reused + "/buildings").findValuesAsText("assessmentId"))
                .containsExactly(renewed);
        await().atMost(Stack.PATIENCE)
                .until(() -> stack.http()
                        .get("/v1/earthquakes/" + withdrawn.id())
                        .text("/version")
                        .equals("0"));
        assertThat(client.get("/v1/earthquakes/" + withdrawn.id() + "/observations")
                        .get("items"))
                .isEmpty();
    }
}
