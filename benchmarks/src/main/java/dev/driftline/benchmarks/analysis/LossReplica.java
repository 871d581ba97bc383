package dev.driftline.benchmarks.analysis;

import static java.util.Objects.requireNonNull;

import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A second process of loss-service, with the command line of the stack's own. */
final class LossReplica implements AutoCloseable {
    private final Process process;

    LossReplica(Stack stack, Map<String, String> settings) throws IOException, InterruptedException {
        ProcessHandle.Info first = ProcessHandle.of(requireNonNull(stack.pids().get("loss-service")))
                .orElseThrow()
                .info();
        List<String> command = new ArrayList<>(List.of(first.command().orElseThrow()));
        command.addAll(List.of(first.arguments().orElseThrow()));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(settings);
        builder.environment().put("QUARKUS_HTTP_PORT", Integer.toString(port));
        builder.environment().put("KAFKA_BOOTSTRAP_SERVERS", stack.kafka());
        process = builder.start();
        HttpClient http = HttpClient.newHttpClient();
        while (!isReady(http, port)) {
            if (!process.isAlive()) {
                throw new IOException("The replica did not start: " + command);
            }
            Thread.sleep(200);
        }
    }

    private static boolean isReady(HttpClient http, int port) throws IOException, InterruptedException {
        HttpRequest ready = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/q/health/ready"))
                .build();
        try {
            return http.send(ready, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
        } catch (ConnectException starting) {
            return false;
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
