package dev.driftline.benchmarks.earthquake;

import static dev.driftline.benchmarks.Figures.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import dev.driftline.benchmarks.earthquake.EarthquakeLoad.Timing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time from the POST of a ShakeMap until its most shaken building can be read, and until every result is stored. */
@Command(name = "earthquake", description = "From a ShakeMap's POST to stored results, alone and during an import.")
public final class EarthquakeBenchmark implements Callable<Integer> {
    private static final int WARM_UP_ROUNDS = 2;
    private static final int PAGES = 9;
    private static final int DEGREES_BETWEEN_STOCKS = 10;

    @Option(names = "--buildings", description = "Buildings in the footprint (${DEFAULT-VALUE}).")
    int count = 200_000;

    @Option(names = "--outside", description = "Buildings far from it (${DEFAULT-VALUE}).")
    int outside = 0;

    @Option(
            names = "--importing",
            description = "Buildings of the import that runs beside the last round; 0 for none (${DEFAULT-VALUE}).")
    int importing = 300_000;

    @Option(
            names = "--awkward",
            description =
                    "Buildings of each awkward kind, timed beside as many of Hazus; 0 for none (${DEFAULT-VALUE}).")
    int awkward = 50_000;

    @Option(names = "--rounds", description = "Rounds that count, after the warm-up (${DEFAULT-VALUE}).")
    int rounds = 5;

    @Option(
            names = "--grid",
            description = "The ShakeMap; a synthetic one is used if it is missing (${DEFAULT-VALUE}).")
    Path grid = EarthquakeLoad.USUAL_GRID;

    /** One earthquake's seconds on the clock, and of the processors. */
    private record Cost(double seconds, double coreSeconds) {}

    @Override
    public Integer call() throws Exception {
        try (Stack stack = new Stack()) {
            EarthquakeLoad load = new EarthquakeLoad(stack, grid, count);
            report("ShakeMap", load.mapName());
            load.importOutside("outside", outside);
            report("First earthquake after start, s", describe(load.shake("cold")));
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                load.shake("warm-" + round);
            }
            Cost alone = alone(stack, load);
            reading(stack, "warm-0");
            if (awkward > 0) {
                besideHazus(load);
            }
            if (importing > 0) {
                duringImport(stack, load, alone);
            }
            report("Memory at the end, MB", Processes.describe(stack.processes().megabytes()));
        }
        return 0;
    }

    private Cost alone(Stack stack, EarthquakeLoad load) throws IOException, InterruptedException {
        Figures mostShaken = new Figures();
        Figures done = new Figures();
        Map<String, Double> before = stack.processes().seconds();
        for (int round = 0; round < rounds; round++) {
            Timing timing = load.shake("round-" + round);
            mostShaken.add(timing.mostShaken());
            done.add(timing.done());
        }
        report(
                "Processor time for a building, with the range, us",
                Processes.describe(stack.processes().microsecondsEach(before, (long) rounds * count)));
        report("Most shaken building readable, s", mostShaken.describe("%.2f"));
        report("All " + count + " results stored, s", done.describe("%.2f"));
        return new Cost(done.quantile(0.5), coreSecondsSince(stack, before) / rounds);
    }

    private static void reading(Stack stack, String earthquake) throws IOException, InterruptedException {
        String list = "/v1/earthquakes/" + earthquake + "/buildings?";
        for (String query : List.of("limit=100", "priority=green", "status=outside", "limit=10000")) {
            Figures millis = new Figures();
            String after = "";
            for (int page = 0; page < PAGES; page++) {
                long began = System.nanoTime();
                JsonNode answer = stack.send(stack.request(list + query + after));
                millis.add((double) (System.nanoTime() - began) / 1e6);
                after = answer.has("next") ? "&after=" + answer.path("next").asText() : "";
            }
            report("A page of " + query + ", ms", millis.describe("%.0f"));
        }
    }

    /** Each stock has its own copy of the map, and they take turns, so that the machine's drift falls on all alike. */
    private void besideHazus(EarthquakeLoad load) throws IOException, InterruptedException {
        record Trial(Stock stock, EarthquakeLoad load, Figures seconds, Figures ratios) {}
        List<Trial> trials = new ArrayList<>();
        for (Stock stock : Stock.values()) {
            EarthquakeLoad own = load.beside(DEGREES_BETWEEN_STOCKS * (trials.size() + 1), stock, awkward);
            trials.add(new Trial(stock, own, new Figures(), new Figures()));
            report(stock.title() + ", the first, s", describe(own.shake(stock.label() + "-first")));
        }
        for (int round = -1; round < rounds; round++) {
            double hazus = 0;
            for (Trial trial : trials) {
                double seconds =
                        trial.load().shake(trial.stock().label() + "-" + round).done();
                hazus = trial.stock() == Stock.HAZUS ? seconds : hazus;
                if (round >= 0) {
                    trial.seconds().add(seconds);
                    trial.ratios().add(seconds / hazus);
                }
            }
        }
        for (Trial trial : trials) {
            report(
                    trial.stock().title() + ", " + awkward + ", s",
                    trial.seconds().describe("%.2f"));
            report("  Times that of Hazus classes", trial.ratios().describe("%.2f"));
        }
    }

    private static double coreSecondsSince(Stack stack, Map<String, Double> before) {
        return stack.processes().microsecondsEach(before, 1_000_000).values().stream()
                .mapToDouble(seconds -> seconds)
                .sum();
    }

    private void duringImport(Stack stack, EarthquakeLoad load, Cost alone) throws Exception {
        ExecutorService beside = Executors.newSingleThreadExecutor();
        try {
            Future<Boolean> imported = beside.submit(() -> {
                load.importOutside("importing", importing);
                return true;
            });
            while (!imported.isDone() && !importHasResults(stack)) {
                Thread.sleep(EarthquakeLoad.POLL_MILLIS);
            }
            Map<String, Double> before = stack.processes().seconds();
            Timing timing = load.shake("during-import");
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

    private static String describe(Timing timing) {
        return String.format(Locale.ROOT, "most shaken %.2f, all %.2f", timing.mostShaken(), timing.done());
    }
}
