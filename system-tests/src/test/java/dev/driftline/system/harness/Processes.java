package dev.driftline.system.harness;

import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Signals the processes of a test's stack, and waits for them. */
public final class Processes {
    private Processes() {}

    /** Sends a signal, such as STOP, which Java cannot send. A process that has ended is passed over. */
    public static void signal(String signal, ProcessHandle... processes) {
        String pids = Stream.of(processes).map(process -> " " + process.pid()).collect(Collectors.joining());
        Command.start(Map.of(), List.of("sh", "-c", "kill -" + signal + pids)).finish();
    }

    /** A process whose parent is stopped stays a zombie, which Java takes for alive, but which has no command. */
    public static void awaitEnd(ProcessHandle process) {
        await().atMost(Stack.PATIENCE)
                .until(() -> !process.isAlive() || process.info().command().isEmpty());
    }
}
