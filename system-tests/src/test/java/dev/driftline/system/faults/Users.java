package dev.driftline.system.faults;

import dev.driftline.system.harness.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Repeats each kind of work on a thread of its own, for as long as something is being broken. */
record Users(Workload work, Topics topics) {
    /** Throws if any round came out wrong, and otherwise says how many there were. */
    String workThrough(Faults.Action fault) throws Exception {
        Instant began = Instant.now();
        AtomicBoolean over = new AtomicBoolean();
        ExecutorService threads = Executors.newCachedThreadPool();
        Map<String, Future<Integer>> counts = new TreeMap<>();
        try (Topics.Watch alerts = topics.watch("alerts")) {
            work.rounds().forEach((kind, round) -> counts.put(kind, threads.submit(() -> repeat(round, over))));
            try {
                Thread.sleep(1_000); // so that the fault falls into the work, not before it
                fault.run();
            } finally {
                over.set(true);
                threads.shutdown();
                threads.awaitTermination(Client.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
            StringJoiner done = new StringJoiner(", ");
            for (var count : counts.entrySet()) {
                done.add(count.getValue().get() + " " + count.getKey());
            }
            work.assertAlerted(alerts);
            return done + " came out right, in "
                    + Duration.between(began, Instant.now()).toSeconds() + " s";
        }
    }

    private static int repeat(Runnable round, AtomicBoolean over) {
        int rounds = 0;
        try {
            do {
                round.run();
                rounds++;
            } while (!over.get());
        } catch (RuntimeException | AssertionError wrong) {
            // Printed now, so that it appears beside the faults of the moment in the log.
            System.out.println(Instant.now() + " A round came out wrong: " + wrong);
            throw wrong;
        }
        return rounds;
    }
}
