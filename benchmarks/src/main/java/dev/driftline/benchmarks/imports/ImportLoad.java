package dev.driftline.benchmarks.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Timed imports into one stack, of catalog buildings on a hazard map. Closing it deletes its file. */
public final class ImportLoad implements AutoCloseable {
    private final Stack stack;
    private final Path file;
    private Map<String, Double> microseconds = Map.of();

    public ImportLoad(Stack stack) throws IOException, InterruptedException {
        this.stack = stack;
        stack.send(stack.request("/v1/hazard-maps/map")
                .header("Content-Type", "text/csv")
                .PUT(BodyPublishers.ofString(Inventory.hazardMap())));
        file = Files.createTempFile("driftline-benchmark", ".csv");
    }

    /** Seconds from the upload to the last result. {@code portfolio} is its route. */
    public double run(String portfolio, int size) throws IOException, InterruptedException {
        Inventory.write(file, size);
        Map<String, Double> before = stack.processes().seconds();
        long began = System.nanoTime();
        JsonNode imported =
                stack.send(stack.request(portfolio + "/imports?hazardMap=map").POST(BodyPublishers.ofFile(file)));
        while (imported.path("status").asText().equals("pending")) {
            imported = stack.send(
                    stack.request(portfolio + "/imports/" + imported.path("id").asText()));
        }
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        microseconds = stack.processes().microsecondsEach(before, size);
        JsonNode summary = stack.send(stack.request(portfolio));
        if (summary.at("/buildings/done").asInt() != size
                || summary.at("/totals/0/unassessedValue").asDouble() != 0) {
            throw new IOException("Not every building was priced: " + summary);
        }
        return seconds;
    }

    /** The microseconds that each process spent on a building of the last import. */
    public String lastProcessorTime() {
        return Processes.describe(microseconds);
    }

    /** Has the last file checked again, and not imported. */
    void dryRun(String portfolio) throws IOException, InterruptedException {
        stack.send(
                stack.request(portfolio + "/imports?hazardMap=map&dryRun=true").POST(BodyPublishers.ofFile(file)));
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }
}
