package dev.driftline.system.harness;

import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One more process of a service, beside the one that the stack runs. */
public final class Replica implements AutoCloseable {
    private final Command process;
    private final Http http;

    public Replica(String service, Map<String, String> settings) {
        int port = Ports.free();
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        process = Command.start(
                environment,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Xmx384m",
                        "--add-modules=jdk.incubator.vector",
                        "-jar",
                        Checkout.ROOT
                                .resolve(service + "/target/quarkus-app/quarkus-run.jar")
                                .toString()));
        http = new Http("http://127.0.0.1:" + port);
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

    public Http http() {
        return http;
    }

    @Override
    public void close() {
        process.close();
    }
}
