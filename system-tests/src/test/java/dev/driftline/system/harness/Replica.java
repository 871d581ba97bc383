package dev.driftline.system.harness;

import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** One more process of a service, beside the one that the stack runs. */
public final class Replica implements AutoCloseable {
    private final String service;
    private final Map<String, String> environment;
    private final Http http;
    private volatile Command process;

    /** Returns once the replica is ready. */
    public Replica(String service, Map<String, String> settings) {
        int port = Ports.free();
        this.service = service;
        environment = new HashMap<>(settings);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        http = new Http("http://127.0.0.1:" + port);
        start();
        try {
            await().atMost(Stack.PATIENCE)
                    .failFast(() -> !process.isRunning())
                    .ignoreException(UncheckedIOException.class)
                    .until(() -> http.get("/q/health/ready").status() == 200);
        } catch (RuntimeException e) {
            close();
            throw new AssertionError("The replica of " + service + " did not start:\n" + process.output(), e);
        }
    }

    /** Starts a new process on the same port, after the last one has ended. It does not wait. */
    public void start() {
        process = Command.java(
                environment,
                "--add-modules=jdk.incubator.vector",
                "-jar",
                Checkout.ROOT
                        .resolve(service + "/target/quarkus-app/quarkus-run.jar")
                        .toString());
    }

    public ProcessHandle process() {
        return process.handle();
    }

    public Http http() {
        return http;
    }

    @Override
    public void close() {
        process.close();
    }
}
