package dev.driftline.benchmarks.analysis;

import static dev.driftline.benchmarks.Figures.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import dev.driftline.benchmarks.earthquake.EarthquakeLoad;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times analyses and ranges on a whole stack. Every analysis has the same seed, so all must give the same totals. */
@Command(name = "analysis", description = "An analysis from its POST to its result, on one replica and two; ranges.")
public final class AnalysisBenchmark implements Callable<Integer> {
    private static final int EVENTS_IN_BACKGROUND = 100_000;

    @Option(names = "--buildings", description = "Buildings of the analysed portfolio (${DEFAULT-VALUE}).")
    int buildings = 10_000;

    @Option(names = "--events", description = "Events of an analysis, on average (${DEFAULT-VALUE}).")
    int events = 10_000;

    @Option(names = "--shaken", description = "Buildings under the earthquake; 0 for none (${DEFAULT-VALUE}).")
    int shaken = 100_000;

    @Option(names = "--replicas", description = "Compare two replicas of one thread with one, and nothing else.")
    boolean replicas;

    @Option(names = "--warm-up", description = "Rounds that do not count (${DEFAULT-VALUE}).")
    int warmUp = 2;

    @Option(names = "--rounds", description = "Rounds that count (${DEFAULT-VALUE}).")
    int rounds = 3;

    private final Set<JsonNode> totals = new HashSet<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> settings = replicas ? Map.of("DRIFTLINE_ANALYSES_THREADS", "1") : Map.of();
        try (Stack stack = new Stack(Path.of("."), settings)) {
            AnalysisLoad load = new AnalysisLoad(stack, buildings);
            double one = time(load, String.format(Locale.ROOT, "%,d buildings, %,d events, s", buildings, events));
            if (replicas) {
                LossReplica second = new LossReplica(stack, settings);
                try (second) {
                    report("  Times as fast", ratio(one, time(load, "With a second replica, s")));
                }
            } else if (shaken > 0) {
                earthquakes(stack, load);
            }
            report("Memory at the end, MB", Processes.describe(stack.processes().megabytes()));
        }
        report("All analyses gave the same totals", Boolean.toString(totals.size() == 1));
        return totals.size() == 1 ? 0 : 1;
    }

    private double time(AnalysisLoad load, String what) throws IOException, InterruptedException {
        Figures seconds = new Figures();
        for (int round = -warmUp; round < rounds; round++) {
            AnalysisLoad.Outcome outcome = load.analyse(events);
            totals.add(outcome.totals());
            if (round >= 0) {
                seconds.add(outcome.seconds());
            } else {
                report("  Warming up, s", String.format(Locale.ROOT, "%.2f", outcome.seconds()));
            }
        }
        report(what, seconds.describe("%.2f"));
        return seconds.quantile(0.5);
    }

    /** Rounds alone and during an analysis alternate, so that both have equally warm code. */
    private void earthquakes(Stack stack, AnalysisLoad analyses) throws IOException, InterruptedException {
        EarthquakeLoad load = new EarthquakeLoad(stack, EarthquakeLoad.USUAL_GRID, shaken);
        Figures alone = new Figures();
        Figures range = new Figures();
        Figures during = new Figures();
        Figures rangeDuring = new Figures();
        for (int round = -warmUp; round < 0; round++) {
            report(
                    "  Warming up: a range, s",
                    String.format(
                            Locale.ROOT, "%.2f", load.shake("warm" + round).range()));
        }
        for (int round = 0; round < rounds; round++) {
            EarthquakeLoad.Timing calm = load.shake("alone-" + round);
            alone.add(calm.done());
            range.add(calm.range());
            String analysis = analyses.start(EVENTS_IN_BACKGROUND);
            EarthquakeLoad.Timing busy = load.shake("during-" + round);
            during.add(busy.done());
            rangeDuring.add(busy.range());
            if (analyses.progress(analysis) == 1) {
                throw new IllegalStateException("The analysis ended before the earthquake: raise --buildings");
            }
            analyses.cancel(analysis);
        }
        report("The list of " + shaken + " buildings, s", alone.describe("%.2f"));
        report("  Its range, s after the list", range.describe("%.2f"));
        report("The list during an analysis, s", during.describe("%.2f"));
        report("  Times its time alone", ratio(during.quantile(0.5), alone.quantile(0.5)));
        report("  Its range, s after the list", rangeDuring.describe("%.2f"));
    }

    private static String ratio(double first, double second) {
        return String.format(Locale.ROOT, "%.2f", first / second);
    }
}
