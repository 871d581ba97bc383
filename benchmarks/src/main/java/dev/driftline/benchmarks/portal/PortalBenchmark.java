package dev.driftline.benchmarks.portal;

import static dev.driftline.benchmarks.Figures.report;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import dev.driftline.contracts.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The Mirandola warehouse from POST to result, and a catalog assessment's latency beside a long simulation. */
@Command(name = "portal", description = "A portal frame's simulation, and the quick lane's latency during a long one.")
public final class PortalBenchmark implements Callable<Integer> {
    private static final int WARM_UP_ROUNDS = 3;
    private static final int WARM_UP_REQUESTS = 100;
    private static final byte[] CATALOG = """
            {"portfolio": "benchmark", "buildingId": "quick",
             "hazard": {"type": "gb18306", "basicPga": 0.2, "siteClass": "II"},
             "structure": {"type": "catalog", "name": "hazus/C2M/high"},
             "exposure": {"currency": "EUR", "value": 1000000}}""".getBytes(UTF_8);

    @Option(names = "--samples", description = "Samples of a timed simulation (${DEFAULT-VALUE}).")
    int samples = 10_000;

    @Option(names = "--long-samples", description = "Samples of the long simulation (${DEFAULT-VALUE}).")
    int longSamples = 200_000;

    @Option(names = "--rounds", description = "Rounds that count, after the warm-up (${DEFAULT-VALUE}).")
    int rounds = 10;

    /** Each simulation has its own seed, so none finds its records in the cache. */
    private int seed;

    @Override
    public Integer call() throws Exception {
        try (Stack stack = new Stack()) {
            report("First simulation, on a cold stack, s", "%.2f".formatted(seconds(stack, mirandola(samples))));
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                stack.assess(mirandola(samples));
            }
            Figures times = new Figures();
            Map<String, Double> before = stack.processes().seconds();
            for (int round = 0; round < rounds; round++) {
                times.add(seconds(stack, mirandola(samples)));
            }
            report(samples + " samples with synthesis, POST to result, s", times.describe("%.2f"));
            report(
                    "Processor time for each, ms",
                    Processes.describe(stack.processes().microsecondsEach(before, 1000L * rounds)));
            besideALongSimulation(stack);
        }
        return 0;
    }

    private void besideALongSimulation(Stack stack) throws Exception {
        for (int i = 0; i < WARM_UP_REQUESTS; i++) {
            stack.assess(CATALOG);
        }
        byte[] submission = mirandola(longSamples);
        ExecutorService background = Executors.newSingleThreadExecutor();
        try {
            Future<Double> simulation = background.submit(() -> seconds(stack, submission));
            Figures latency = new Figures();
            do {
                latency.add(1000 * seconds(stack, CATALOG));
                Thread.sleep(50);
            } while (!simulation.isDone());
            report(longSamples + " samples, POST to result, s", "%.2f".formatted(simulation.get()));
            report("A catalog assessment meanwhile, ms", latency.describe("%.0f"));
        } finally {
            background.shutdownNow();
        }
    }

    private byte[] mirandola(int count) throws IOException {
        JsonNode submission = Json.mapper().readTree(Files.readAllBytes(Path.of("examples/10-mirandola.json")));
        ((ObjectNode) submission.path("analysis")).put("samples", count).put("seed", ++seed);
        return Json.write(submission);
    }

    private static double seconds(Stack stack, byte[] submission) throws IOException, InterruptedException {
        long began = System.nanoTime();
        stack.assess(submission);
        return (System.nanoTime() - began) / 1e9;
    }
}
