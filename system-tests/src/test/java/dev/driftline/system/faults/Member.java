package dev.driftline.system.faults;

import static dev.driftline.system.harness.Processes.awaitEnd;
import static dev.driftline.system.harness.Processes.signal;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One process of a {@link Cluster}, and the ways to break it. Each returns once the process listens again.
 *
 * @param restart starts it again after its end, where no supervisor does
 */
record Member(String name, int port, Supplier<ProcessHandle> process, Runnable restart) {
    void kill() {
        end("KILL");
    }

    /** A service leaves its groups and joins them again, which moves their partitions twice. */
    void terminate() {
        end("TERM");
    }

    void pause(Duration length) throws InterruptedException {
        ProcessHandle parent = process.get();
        signal("STOP", parent);
        ProcessHandle[] all =
                Stream.concat(Stream.of(parent), parent.descendants()).toArray(ProcessHandle[]::new);
        signal("STOP", all);
        try {
            Thread.sleep(length.toMillis());
        } finally {
            signal("CONT", all);
        }
    }

    void awaitListening() {
        await(name + " to listen")
                .atMost(Client.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    private void end(String signal) {
        ProcessHandle running = process.get();
        signal(signal, running);
        awaitEnd(running);
        restart.run();
        awaitListening();
    }
}
