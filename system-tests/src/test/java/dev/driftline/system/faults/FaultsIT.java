package dev.driftline.system.faults;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Breaks the stack while every kind of {@link Workload} runs without pause, and holds each
 * outcome to that of a calm run. By default it tries three faults, drawn by {@code -Ddriftline.seed}; with {@code
 * -Ddriftline.faults=long} it tries them all.
 */
@ExtendWith(SharedStack.class)
@Tag(Stack.RESTARTS)
class FaultsIT {
    private static final boolean LONG = "long".equals(System.getProperty("driftline.faults"));
    private static final long SEED = Long.getLong("driftline.seed", 1);
    private static final Duration OUTAGE = Duration.ofSeconds(LONG ? 90 : 5);
    private static final List<String> SERVICES =
            List.of("gateway", "hazard-service", "fragility-service", "loss-service");
    private static final List<String> SERVERS = List.of("kafka", "postgres");

    @TestFactory
    List<DynamicTest> nothingIsLostOrDoubled(Stack stack) {
        stack.willDisturb();
        assumeTrue(stack.pids().keySet().containsAll(SERVERS), "needs the embedded servers: -Ddriftline.embedded");
        Faults faults = new Faults(stack);
        Users users = new Users(
                new Workload(new Client(stack.http()), stack.topics(), LONG ? 10_000 : 2_000, SEED), stack.topics());
        Random random = new Random(SEED);
        List<DynamicTest> tests = new ArrayList<>();
        for (String name :
                some(Stream.concat(SERVICES.stream(), SERVERS.stream()).toList(), random)) {
            tests.add(test("kill -9 " + name, users, () -> faults.kill(name)));
        }
        for (String server : some(SERVERS, random)) {
            tests.add(test(
                    "stop " + server + " for " + OUTAGE.toSeconds() + " s",
                    users,
                    () -> faults.outage(server, OUTAGE)));
        }
        for (String service : some(SERVICES, random)) {
            tests.add(test("add and remove a replica of " + service + ", then SIGTERM the first", users, () -> {
                faults.addAndRemoveReplica(service);
                faults.terminate(service);
            }));
        }
        return tests;
    }

    private static List<String> some(List<String> all, Random random) {
        return LONG ? all : List.of(all.get(random.nextInt(all.size())));
    }

    private static DynamicTest test(String name, Users users, Faults.Action fault) {
        return DynamicTest.dynamicTest(name, () -> System.out.println(name + ": " + users.workThrough(fault)));
    }
}
