package dev.driftline.system.faults;

import static dev.driftline.system.harness.Processes.awaitEnd;
import static dev.driftline.system.harness.Processes.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Things that go wrong with a stack. Each returns once the stack's own supervisor has put it right. */
record Faults(Stack stack) {
    /** Work that may throw. */
    interface Action {
        void run() throws Exception;
    }

    void kill(String name) {
        ProcessHandle process = stack.process(name);
        process.destroyForcibly();
        awaitEnd(process);
        awaitRecovery();
    }

    void terminate(String service) throws IOException {
        Path log = stack.data().resolve("logs/" + service + ".log");
        int before = Files.readString(log).length();
        ProcessHandle process = stack.process(service);
        process.destroy();
        awaitEnd(process);
        assertThat(Files.readString(log).substring(before)).contains("Drained");
        awaitRecovery();
    }

    /** Stops {@code kafka} or {@code postgres}, and checks what the gateway says meanwhile. */
    void outage(String server, Duration length) throws Exception {
        unsupervised(List.of(server), () -> {
            Instant end = Instant.now().plus(length);
            Http.Answer refusal =
                    stack.http().post("/v1/assessments", Buildings.plain()).expect(503);
            assertThat(refusal.header("Retry-After")).isNotEmpty();
            Http affected = server.equals("kafka") ? stack.http("loss-service") : stack.http();
            await().atMost(Stack.PATIENCE)
                    .until(() -> affected.get("/q/health/ready").status() == 503);
            Thread.sleep(Math.max(0, Duration.between(Instant.now(), end).toMillis()));
            affected.get("/q/health/live").expect(200);
            int reads = server.equals("kafka") ? 200 : 503;
            stack.http().get("/q/health/group/reads").expect(reads);
            stack.http().get("/v1/portfolios").expect(reads);
        });
    }

    void addAndRemoveReplica(String service) throws InterruptedException {
        try (Replica replica = stack.replica(service)) {
            Thread.sleep(3_000); // time for it to take its share of the work
            replica.http().get("/q/health/live").expect(200);
        }
    }

    /** Stops processes cleanly, and keeps the supervisor from restarting them until the action is over. */
    void unsupervised(List<String> names, Action action) throws Exception {
        ProcessHandle supervisor = stack.process("supervisor");
        List<ProcessHandle> processes = names.stream().map(stack::process).toList();
        signal("STOP", supervisor);
        try {
            for (int i = 0; i < names.size(); i++) {
                // PostgreSQL takes SIGTERM as leave to wait for its clients.
                signal(names.get(i).equals("postgres") ? "INT" : "TERM", processes.get(i));
                awaitEnd(processes.get(i));
            }
            action.run();
        } finally {
            signal("CONT", supervisor);
        }
        awaitRecovery();
    }

    private void awaitRecovery() {
        await().atMost(Client.PATIENCE)
                .pollInterval(Duration.ofSeconds(2))
                .ignoreException(UncheckedIOException.class)
                .until(() -> stack.run("status", "--json").json().path("ready").asBoolean()
                        && Stream.concat(
                                        Stream.of(stack.http()),
                                        Stack.CALCULATING_SERVICES.stream().map(stack::http))
                                .allMatch(service ->
                                        service.get("/q/health/ready").status() == 200));
    }
}
