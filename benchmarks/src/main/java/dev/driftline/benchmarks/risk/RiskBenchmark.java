package dev.driftline.benchmarks.risk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.sun.management.OperatingSystemMXBean;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.risk.Stock.Models;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.portfolio.AnalysisFigures;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.engine.internal.portfolio.FrozenPortfolio;
import dev.driftline.engine.internal.portfolio.LocalAnalysis;
import dev.driftline.engine.internal.portfolio.TaskRunner;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times analyses in this process, from the frozen portfolio to the figures and both passes, on every core. */
@Command(name = "risk", description = "The engine's analyses of portfolio risk, without the services.")
public final class RiskBenchmark implements Callable<Integer> {

    /** About 10,000 events. */
    private static final String YEARS = "\"sourceModel\": \"zone\", \"years\": 250000";

    private static final String SAMPLES = "\"earthquake\": \"e\", \"samples\": 2000";

    private record Case(String name, Stock stock, String request) {}

    private static final List<Case> CASES = List.of(
            new Case("sites", new Stock(10_000, 71, 32, Models.BETA), YEARS),
            new Case("hazus", new Stock(10_000, 71, 0, Models.HAZUS), YEARS),
            new Case("national", new Stock(10_000, 71, 32, Models.NATIONAL), YEARS),
            new Case("scattered", new Stock(10_000, 500, 0, Models.BETA), YEARS),
            new Case("short-range", new Stock(10_000, 71, 0, Models.BETA), YEARS + ", \"correlation\": {\"range\": 2}"),
            new Case("earthquake", new Stock(100_000, 100, 0, Models.HAZUS), SAMPLES),
            new Case("tenth", new Stock(100_000, 100, 0, Models.BETA), YEARS),
            new Case("million", new Stock(1_000_000, 100, 0, Models.BETA), YEARS));

    @Parameters(
            description =
                    "Of sites, hazus, national, scattered, short-range, earthquake, tenth and million; all by default.")
    List<String> names = new ArrayList<>();

    @Option(names = "--repeats", description = "Runs of each case, after one of sites to warm up (${DEFAULT-VALUE}).")
    int repeats = 3;

    @Override
    public Integer call() {
        List<Case> chosen = CASES.stream()
                .filter(each -> names.isEmpty() || names.contains(each.name()))
                .toList();
        if (chosen.size() < names.size()) {
            System.err.println("The cases are " + CASES.stream().map(Case::name).toList());
            return 2;
        }
        TaskRunner runner = new TaskRunner();
        runner.warmUp();
        Figures.report("sites, the first analysis of this JVM", time(runner, CASES.get(0), 1));
        chosen.forEach(each -> Figures.report(each.name(), time(runner, each, repeats)));
        Figures.report("Heap", Runtime.getRuntime().maxMemory() / (1 << 20) + " MB at most");
        return 0;
    }

    private static String time(TaskRunner runner, Case own, int runs) {
        AnalysisRequest request = Json.read(("{" + own.request() + "}").getBytes(UTF_8), AnalysisRequest.class);
        AnalysisPlanner planner = new AnalysisPlanner(request);
        FrozenPortfolio portfolio =
                own.stock().freeze(planner, request.earthquake() == null ? LocalAnalysis.NO_CAUSE : earthquake());
        AnalysisPlan plan = planner.plan(10_000);
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        Figures seconds = new Figures();
        Figures nanos = new Figures();
        double mean = 0;
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            long used = system.getProcessCpuTime();
            AnalysisFigures figures =
                    LocalAnalysis.run(runner, plan, zone(), portfolio).figures();
            seconds.add((System.nanoTime() - start) / 1e9);
            double events = requireNonNullElse(figures.events(), (long) request.samplesOrDefault());
            nanos.add((system.getProcessCpuTime() - used) / (events * plan.buildings()));
            mean = requireNonNull(figures.totals().get(0).groundUp()).mean();
        }
        return String.format(
                Locale.ROOT,
                "%s s; %s core-ns a building and event; mean %,.0f",
                seconds.describe("%.2f"),
                nanos.describe("%.1f"),
                mean);
    }

    private static EarthquakeBatch.Cause earthquake() {
        String json = """
                {"id": "e", "time": "2020-01-01T00:00:00Z", "magnitude": 7, "lat": 38, "lon": -122, "depth": 8}""";
        return EarthquakeBatch.Cause.of(Json.read(json.getBytes(UTF_8), Earthquake.class));
    }

    /** The zone of case 10 of PEER's first set of tests: a circle of 100 km, with 0.0395 events a year from magnitude 5 to 6.5. */
    private static SourceModel zone() {
        SeismicSource zone = new SeismicSource.Area(
                "zone",
                "",
                "crust",
                Doubles.generate(72, i -> -122 + 1.141 * Math.sin(Math.toRadians(5 * i))),
                Doubles.generate(72, i -> 38 + 0.901 * Math.cos(Math.toRadians(5 * i))),
                null,
                new MagnitudeDistribution.GutenbergRichter(3.116443, 0.9, 5, 6.5, null),
                new SeismicSource.Rectangles(
                        0,
                        12,
                        new SeismicSource.Scaling("PointMSR", 1),
                        List.of(new SeismicSource.NodalPlane(1, 0, 90, 0)),
                        List.of(new SeismicSource.HypoDepth(1, 5))));
        return SourceModel.of(List.of(zone), "BooreEtAl2014", SourceModel.Settings.DEFAULT);
    }
}
