package dev.driftline.benchmarks.release;

import static dev.driftline.benchmarks.Figures.report;

import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Stack;
import dev.driftline.benchmarks.earthquake.EarthquakeLoad;
import dev.driftline.benchmarks.imports.ImportLoad;
import dev.driftline.benchmarks.pipeline.Broker;
import dev.driftline.benchmarks.pipeline.Buildings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * This build beside a released one. Both stacks are up throughout and take turns at each round, so that the drift of
 * the machine's speed falls on both alike.
 */
@Command(name = "release", description = "Streaming, imports and earthquakes, as ratios to a released build.")
public final class ReleaseBenchmark implements Callable<Integer> {
    private static final int REQUESTS = 200;

    @Parameters(description = "A built checkout of the release, such as .ci/build-release prints.")
    Path release = Path.of("");

    @Option(names = "--rounds", description = "Rounds that count, after the warm-up (${DEFAULT-VALUE}).")
    int rounds = 4;

    @Option(names = "--streamed", description = "Submissions in a round; 0 for none (${DEFAULT-VALUE}).")
    int streamed = 30_000;

    @Option(names = "--imported", description = "Buildings in an import; 0 for none (${DEFAULT-VALUE}).")
    int imported = 100_000;

    @Option(names = "--shaken", description = "Buildings under an earthquake; 0 for none (${DEFAULT-VALUE}).")
    int shaken = 200_000;

    @Option(names = "--earthquake-warm-ups", description = "Earthquakes before those that count (${DEFAULT-VALUE}).")
    int earthquakeWarmUps = 3;

    /** One round of some work on one stack. It gives the time taken, and must use its name for whatever it creates. */
    private interface Work {
        double time(String round) throws Exception;
    }

    @Override
    public Integer call() throws Exception {
        try (Stack old = new Stack(release);
                Stack ours = new Stack()) {
            if (shaken > 0) {
                compare("An earthquake on " + shaken + ", s", earthquakeWarmUps, earthquakes(old), earthquakes(ours));
            }
            if (imported > 0) {
                try (ImportLoad before = new ImportLoad(old);
                        ImportLoad now = new ImportLoad(ours)) {
                    long oldBytes = old.databaseBytes();
                    long ourBytes = ours.databaseBytes();
                    compare("An import of " + imported + ", s", 1, imports(before), imports(now));
                    long buildings = (1L + rounds) * imported;
                    report(
                            "The database, bytes a building",
                            Long.toString((ours.databaseBytes() - ourBytes) / buildings));
                    report("  The release", Long.toString((old.databaseBytes() - oldBytes) / buildings));
                    report("The last import's processor time for a building, us", now.lastProcessorTime());
                    report("  The release", before.lastProcessorTime());
                }
            }
            if (streamed > 0) {
                try (Broker before = new Broker(old.kafka());
                        Broker now = new Broker(ours.kafka())) {
                    compare("Streaming " + streamed + ", s", 2, streaming(before), streaming(now));
                }
                compare("One assessment over HTTP, p50, ms", 1, requests(old), requests(ours));
            }
        }
        return 0;
    }

    private Work earthquakes(Stack stack) throws IOException, InterruptedException {
        EarthquakeLoad load = new EarthquakeLoad(stack, EarthquakeLoad.USUAL_GRID, shaken);
        return round -> {
            EarthquakeLoad.Timing timing = load.shake(round);
            if (timing.range() > 0) {
                report(
                        "  The range after the list in " + round + ", s",
                        String.format(Locale.ROOT, "%.2f", timing.range()));
            }
            return timing.done();
        };
    }

    private Work imports(ImportLoad load) {
        return round -> load.run("/v1/portfolios/import-" + round, imported);
    }

    private Work streaming(Broker broker) {
        Buildings buildings = new Buildings();
        return round -> streamed / broker.submit(buildings.many("stream-" + round, streamed));
    }

    private static Work requests(Stack stack) {
        Buildings buildings = new Buildings();
        return round -> {
            Figures millis = new Figures();
            for (int request = 0; request < REQUESTS; request++) {
                millis.add(stack.millisToAssess(
                        buildings.next("http-" + round, request).value()));
            }
            return millis.quantile(0.5);
        };
    }

    /** The builds alternate in going first, since each leaves the disk busy for a while. */
    private void compare(String what, int warmUps, Work old, Work ours) throws Exception {
        Figures before = new Figures();
        Figures now = new Figures();
        Figures ratios = new Figures();
        for (int round = 0; round < warmUps + rounds; round++) {
            String name = "round-" + round;
            boolean oldFirst = round % 2 == 0;
            double first = (oldFirst ? old : ours).time(name);
            double second = (oldFirst ? ours : old).time(name);
            if (round >= warmUps) {
                before.add(oldFirst ? first : second);
                now.add(oldFirst ? second : first);
                ratios.add(oldFirst ? first / second : second / first);
            }
        }
        report(what, now.describe("%.2f"));
        report("  The release", before.describe("%.2f"));
        report("  Times as fast as the release", ratios.describe("%.2f"));
    }
}
