package dev.driftline.benchmarks.imports;

import static dev.driftline.benchmarks.Figures.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Catalog buildings on a hazard map from upload to last result, and then the reads of the last portfolio. */
@Command(name = "import", description = "A file of buildings from upload to last result; then the summary and pages.")
public final class ImportBenchmark implements Callable<Integer> {
    private static final List<String> SORTS =
            List.of("buildingId", "name", "value", "annualLoss", "lossRatio", "collapse", "annualDeaths");
    private static final int READS = 5;
    private static final int LARGEST_PAGE = 10_000;
    private static final int DEEPEST = 50_000;

    @Option(names = "--buildings", split = ",", description = "The size of each import, in turn (${DEFAULT-VALUE}).")
    List<Integer> sizes = List.of(100_000, 100_000, 100_000, 1_000_000);

    @Option(names = "--warm-up", description = "Buildings imported first, and not counted (${DEFAULT-VALUE}).")
    int warmUp = 100_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path file = Files.createTempFile("driftline-benchmark", ".csv");
        try (Stack stack = new Stack()) {
            stack.send(stack.request("/v1/hazard-maps/map")
                    .header("Content-Type", "text/csv")
                    .PUT(BodyPublishers.ofString(Inventory.hazardMap())));
            Inventory.write(file, warmUp);
            importFile(stack, "/v1/portfolios/warm", file, warmUp);
            String portfolio = "";
            int size = 0;
            for (int round = 0; round < sizes.size(); round++) {
                size = sizes.get(round);
                portfolio = "/v1/portfolios/round-" + round;
                Inventory.write(file, size);
                Map<String, Double> before = stack.processes().seconds();
                double seconds = importFile(stack, portfolio, file, size);
                report(size + " buildings, upload to last result, s", String.format(Locale.ROOT, "%.1f", seconds));
                report(
                        "  Processor time for a building, us",
                        Processes.describe(stack.processes().microsecondsEach(before, size)));
                report(
                        "  Memory afterwards, MB",
                        Processes.describe(stack.processes().megabytes()));
            }
            reads(stack, portfolio, size);
            Thread.sleep(15_000);
            report(
                    "Idle memory at the end, MB",
                    Processes.describe(stack.processes().megabytes()));
            Map<String, Double> before = stack.processes().seconds();
            stack.send(stack.request(portfolio + "/imports?hazardMap=map&dryRun=true")
                    .POST(BodyPublishers.ofFile(file)));
            report(
                    "Dry run, processor time for a row, us",
                    Processes.describe(stack.processes().microsecondsEach(before, size)));
        } finally {
            Files.delete(file);
        }
        return 0;
    }

    private static double importFile(Stack stack, String portfolio, Path file, int size)
            throws IOException, InterruptedException {
        long began = System.nanoTime();
        JsonNode imported =
                stack.send(stack.request(portfolio + "/imports?hazardMap=map").POST(BodyPublishers.ofFile(file)));
        while (imported.path("status").asText().equals("pending")) {
            imported = stack.send(
                    stack.request(portfolio + "/imports/" + imported.path("id").asText()));
        }
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        JsonNode summary = stack.send(stack.request(portfolio));
        if (summary.at("/buildings/done").asInt() != size
                || summary.at("/totals/0/unassessedValue").asDouble() != 0) {
            throw new IOException("Not every building was priced: " + summary);
        }
        return seconds;
    }

    private static void reads(Stack stack, String portfolio, int size) throws IOException, InterruptedException {
        time(stack, "Summary of " + size + " buildings, ms", portfolio);
        int depth = Math.min(size / 2, DEEPEST);
        for (String field : SORTS) {
            for (String sort : List.of(field, "-" + field)) {
                String list = portfolio + "/buildings?sort=" + sort;
                time(stack, "First page by " + sort + ", ms", list);
                time(stack, "  Page " + depth + " buildings down, ms", list + after(stack, list, depth));
            }
        }
    }

    /** The parameter that starts a page after so many buildings. A cursor can be had only by walking to it. */
    private static String after(Stack stack, String list, int buildings) throws IOException, InterruptedException {
        String after = "";
        for (int left = buildings; left > 0; left -= LARGEST_PAGE) {
            after = "&after="
                    + stack.send(stack.request(list + after + "&limit=" + Math.min(left, LARGEST_PAGE)))
                            .path("next")
                            .asText();
        }
        return after;
    }

    private static void time(Stack stack, String what, String path) throws IOException, InterruptedException {
        Figures millis = new Figures();
        for (int read = 0; read < READS; read++) {
            long began = System.nanoTime();
            stack.send(stack.request(path));
            millis.add((double) (System.nanoTime() - began) / 1e6);
        }
        report(what, millis.describe("%.0f"));
    }
}
