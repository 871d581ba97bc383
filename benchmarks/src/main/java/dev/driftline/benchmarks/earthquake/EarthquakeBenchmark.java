package dev.driftline.benchmarks.earthquake;

import static dev.driftline.benchmarks.Figures.report;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.io.Writer;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time from the POST of a ShakeMap until its most shaken building can be read, and until every result is stored. */
@Command(name = "earthquake", description = "From a ShakeMap's POST to stored results, alone and during an import.")
public final class EarthquakeBenchmark implements Callable<Integer> {
    private static final List<String> TYPES =
            List.of("W1", "W2", "S1L", "S2M", "S4L", "C1L", "C1M", "C2L", "C2M", "PC1", "RM1L", "RM2M");
    private static final List<String> CODE_LEVELS = List.of("pre", "low", "moderate", "high");
    private static final List<String> OCCUPANCIES =
            List.of("RES1", "RES3", "RES4", "COM1", "COM2", "COM4", "IND1", "IND2", "EDU1", "GOV1");
    private static final int WARM_UP_ROUNDS = 2;
    private static final int POLL_MILLIS = 50;

    @Option(names = "--buildings", description = "Buildings in the footprint (${DEFAULT-VALUE}).")
    int count = 200_000;

    @Option(names = "--outside", description = "Buildings far from it (${DEFAULT-VALUE}).")
    int outside = 0;

    @Option(
            names = "--importing",
            description = "Buildings of the import that runs beside the last round; 0 for none (${DEFAULT-VALUE}).")
    int importing = 300_000;

    @Option(names = "--rounds", description = "Rounds that count, after the warm-up (${DEFAULT-VALUE}).")
    int rounds = 5;

    @Option(
            names = "--grid",
            description = "The ShakeMap; a synthetic one is used if it is missing (${DEFAULT-VALUE}).")
    Path grid = Path.of("../shared/data/shakemap/lomaprieta1989_v35_grid.xml.gz");

    private final SplittableRandom random = new SplittableRandom(1);

    private record Timing(double mostShaken, double done) {}

    /** One earthquake's seconds on the clock, and of the processors. */
    private record Cost(double seconds, double coreSeconds) {}

    @Override
    public Integer call() throws Exception {
        BenchmarkMap map = Files.exists(grid) ? BenchmarkMap.read(grid) : BenchmarkMap.synthetic();
        report("ShakeMap", map.name());
        try (Stack stack = new Stack()) {
            load(stack, "footprint", count - 1, map, 0);
            load(stack, "outside", outside, map, 100);
            stack.assess(String.format(Locale.ROOT, """
                    {"portfolio": "peak", "buildingId": "b", "location": {"lat": %f, "lon": %f},
                     "structure": {"type": "catalog", "name": "hazus/W1/low"}}""", map.peakLat(), map.peakLon())
                    .getBytes(UTF_8));
            report("First earthquake after start, s", describe(shake(stack, map, "cold")));
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                shake(stack, map, "warm-" + round);
            }
            Cost alone = alone(stack, map);
            if (importing > 0) {
                duringImport(stack, map, alone);
            }
            report("Memory at the end, MB", Processes.describe(stack.processes().megabytes()));
        }
        return 0;
    }

    private Cost alone(Stack stack, BenchmarkMap map) throws IOException, InterruptedException {
        Figures mostShaken = new Figures();
        Figures done = new Figures();
        Map<String, Double> before = stack.processes().seconds();
        for (int round = 0; round < rounds; round++) {
            Timing timing = shake(stack, map, "round-" + round);
            mostShaken.add(timing.mostShaken());
            done.add(timing.done());
        }
        report(
                "Processor time for a building, us",
                Processes.describe(stack.processes().microsecondsEach(before, (long) rounds * count)));
        report("Most shaken building readable, s", mostShaken.describe("%.2f"));
        report("All " + count + " results stored, s", done.describe("%.2f"));
        return new Cost(done.quantile(0.5), coreSecondsSince(stack, before) / rounds);
    }

    private static double coreSecondsSince(Stack stack, Map<String, Double> before) {
        return stack.processes().microsecondsEach(before, 1_000_000).values().stream()
                .mapToDouble(seconds -> seconds)
                .sum();
    }

    private void duringImport(Stack stack, BenchmarkMap map, Cost alone) throws Exception {
        ExecutorService beside = Executors.newSingleThreadExecutor();
        try {
            Future<Boolean> imported = beside.submit(() -> {
                load(stack, "importing", importing, map, 100);
                return true;
            });
            while (!imported.isDone() && !importHasResults(stack)) {
                Thread.sleep(POLL_MILLIS);
            }
            Map<String, Double> before = stack.processes().seconds();
            Timing timing = shake(stack, map, "during-import");
            double share = 1 - alone.coreSeconds() / coreSecondsSince(stack, before);
            report(
                    "During an import, s",
                    describe(timing) + (imported.isDone() ? " (the import ended first: raise --importing)" : ""));
            report(
                    "  The import's share of the processors",
                    String.format(Locale.ROOT, "%.2f, which allows %.2f s", share, alone.seconds() / (1 - share)));
            imported.get();
        } finally {
            beside.shutdownNow();
        }
    }

    private static boolean importHasResults(Stack stack) throws IOException, InterruptedException {
        for (JsonNode portfolio : stack.send(stack.request("/v1/portfolios")).path("items")) {
            if (portfolio.path("portfolio").asText().equals("importing")) {
                return portfolio.at("/buildings/done").asLong() > 0;
            }
        }
        return false;
    }

    private Timing shake(Stack stack, BenchmarkMap map, String id) throws IOException, InterruptedException {
        long began = System.nanoTime();
        stack.send(stack.request("/v1/earthquakes?id=" + id)
                .setHeader("Prefer", "wait=0")
                .header("Content-Type", "application/xml")
                .POST(HttpRequest.BodyPublishers.ofString(map.xml())));
        JsonNode page;
        do {
            Thread.sleep(POLL_MILLIS);
            page = stack.send(stack.request("/v1/earthquakes/" + id + "/buildings?portfolio=peak"));
        } while (page.path("items").isEmpty() && page.path("status").asText().equals("pending"));
        double mostShaken = (double) (System.nanoTime() - began) / 1e9;
        JsonNode summary = stack.send(stack.request("/v1/earthquakes/" + id));
        double done = (double) (System.nanoTime() - began) / 1e9;
        if (!summary.path("status").asText().equals("done")
                || summary.at("/buildings/assessed").asLong() != count) {
            throw new IllegalStateException("Expected " + count + " assessed buildings: " + summary);
        }
        return new Timing(mostShaken, done);
    }

    /** Imports buildings of 480 classes, at random over the map's rectangle moved some degrees east. */
    private void load(Stack stack, String portfolio, int buildings, BenchmarkMap map, double eastward)
            throws IOException, InterruptedException {
        if (buildings == 0) {
            return;
        }
        Path file = Files.createTempFile("driftline-buildings", ".csv");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("id,lat,lon,structure,occupancy,value,currency,occupants,deductible,limit\n");
                for (int i = 0; i < buildings; i++) {
                    out.write(String.format(
                            Locale.ROOT,
                            "b%d,%.5f,%.5f,hazus/%s/%s,%s,%d,USD,%d,25000,1000000\n",
                            i,
                            random.nextDouble(map.south(), map.north()),
                            random.nextDouble(map.west(), map.east()) + eastward,
                            pick(TYPES),
                            pick(CODE_LEVELS),
                            pick(OCCUPANCIES),
                            random.nextInt(100_000, 5_000_000),
                            random.nextInt(1, 100)));
                }
            }
            JsonNode answer = stack.send(stack.request("/v1/portfolios/" + portfolio + "/imports")
                    .header("Content-Type", "text/csv")
                    .POST(HttpRequest.BodyPublishers.ofFile(file)));
            if (answer.path("accepted").asLong() != buildings
                    || !answer.path("status").asText().equals("done")) {
                throw new IllegalStateException("The import did not finish whole: " + answer);
            }
        } finally {
            Files.delete(file);
        }
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String describe(Timing timing) {
        return String.format(Locale.ROOT, "most shaken %.2f, all %.2f", timing.mostShaken(), timing.done());
    }
}
