package dev.driftline.benchmarks.imports;

import static dev.driftline.benchmarks.Figures.report;

import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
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
    private static final String WHOLE_MAP = "view=9,42,13,46,0.1";
    private static final int READS = 5;
    private static final int LARGEST_PAGE = 10_000;
    private static final int DEEPEST = 50_000;

    @Option(names = "--buildings", split = ",", description = "The size of each import, in turn (${DEFAULT-VALUE}).")
    List<Integer> sizes = List.of(100_000, 100_000, 100_000, 1_000_000);

    @Option(names = "--warm-up", description = "Buildings imported first, and not counted (${DEFAULT-VALUE}).")
    int warmUp = 100_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Stack stack = new Stack();
                ImportLoad load = new ImportLoad(stack)) {
            load.run("/v1/portfolios/warm", warmUp);
            String portfolio = "";
            int size = 0;
            for (int round = 0; round < sizes.size(); round++) {
                size = sizes.get(round);
                portfolio = "/v1/portfolios/round-" + round;
                long bytes = stack.databaseBytes();
                double seconds = load.run(portfolio, size);
                report(size + " buildings, upload to last result, s", String.format(Locale.ROOT, "%.1f", seconds));
                report("  Processor time for a building, us", load.lastProcessorTime());
                report("  The database, bytes a building", Long.toString((stack.databaseBytes() - bytes) / size));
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
            load.dryRun(portfolio);
            report(
                    "Dry run, processor time for a row, us",
                    Processes.describe(stack.processes().microsecondsEach(before, size)));
        }
        return 0;
    }

    private static void reads(Stack stack, String portfolio, int size) throws IOException, InterruptedException {
        time(stack, "Summary of " + size + " buildings, ms", portfolio);
        String page = portfolio.substring("/v1".length());
        time(stack, "The console's page, ms", page);
        time(stack, "  With a search that finds nothing, ms", page + "?q=nothing");
        time(stack, "  With a search that finds all, ms", page + "?q=building");
        time(stack, "  The extent of its map, ms", page + "/map");
        time(stack, "  The whole map, ms", page + "/map?" + WHOLE_MAP);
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
            stack.fetch(stack.request(path));
            millis.add((double) (System.nanoTime() - began) / 1e6);
        }
        report(what, millis.describe("%.0f"));
    }
}
