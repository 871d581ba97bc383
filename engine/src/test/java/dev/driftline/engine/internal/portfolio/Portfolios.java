package dev.driftline.engine.internal.portfolio;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.Engine;
import dev.driftline.engine.ShakingGrid;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Made-up buildings, shaking and sources about 40° N, 20° E. JSON is written with single quotes. */
final class Portfolios {
    static final Measure SHORT = new Measure("SA(0.3)");
    static final Measure LONG = new Measure("SA(1.0)");
    static final String POLICY = ", 'policy': {'deductible': 50000, 'limit': 500000}";

    private static final Doubles LEVELS = Doubles.of(0.1, 0.25, 0.6, 1.5);
    private static final Doubles MEANS = Doubles.of(0.02, 0.1, 0.35, 0.7);

    static final Engine ENGINE =
            Engine.create().withReference("ratios", ratios()).withReference("states", states());

    private Portfolios() {}

    static <T> T read(String json, Class<T> type) {
        return StrictJson.read(json.replace('\'', '"').getBytes(UTF_8), type);
    }

    static AnalysisRequest request(String fields) {
        return read("{" + fields + "}", AnalysisRequest.class);
    }

    static String catalog(String name) {
        return "{'type': 'catalog', 'name': '" + name + "'}";
    }

    /** {@code more} is further fields of the submission. */
    static Assessment building(Engine engine, String id, Location at, String structure, String exposure, String more) {
        return engine.assess(read(
                "{'portfolio': 'p', 'buildingId': '%s', 'location': %s, 'structure': %s, 'exposure': {%s}%s}"
                        .formatted(id, new String(Json.write(at), UTF_8), structure, exposure, more),
                Submission.class));
    }

    /** Insured buildings of four classes, two wards and two currencies, scattered over a square. */
    static List<Assessment> town(int count, double kilometres, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> classes = List.of("hazus/W1/moderate", "hazus/URML/pre", "hazus/C1M/low", "ratios/beta");
        return IntStream.range(0, count)
                .mapToObj(i -> building(
                        ENGINE,
                        "b" + i,
                        new Location(
                                40 + random.nextDouble() * kilometres / 111,
                                20 + random.nextDouble() * kilometres / 85,
                                random.nextDouble(250, 800)),
                        catalog(classes.get(i % 4)),
                        "'currency': '%s', 'value': %d, 'occupants': 20%s"
                                .formatted(i % 5 == 0 ? "EUR" : "USD", random.nextInt(500_000, 3_000_000), POLICY),
                        ", 'tags': {'ward': '%d', 'PortNumber': '1', 'AccNumber': 'A%d', 'LocNumber': '%d'}"
                                .formatted(i % 2, i % 3, i)))
                .toList();
    }

    /** Even shaking with this median PGA, and other measures to match. */
    static ShakingGrid map(double pga, double sigma) {
        ShakingGrid grid = ShakingGrid.of(19, 39, 22, 42, 2, 2);
        Map<Measure, Double> medians =
                Map.of(Measure.PGA, pga, SHORT, 2 * pga, LONG, pga, Measure.PGV, 250 * pga, Measure.MMI, 7.3);
        for (Map.Entry<Measure, Double> median : medians.entrySet()) {
            grid = grid.with(
                    median.getKey(),
                    Doubles.generate(4, point -> median.getValue()),
                    Doubles.generate(4, point -> sigma));
        }
        return grid;
    }

    static Earthquake earthquake(String more) {
        return read(
                "{'id': 'e', 'time': '2020-01-01T00:00:00Z', 'magnitude': 6.8, 'lat': 40.05, 'lon': 20.05, 'depth': 9"
                        + more + "}",
                Earthquake.class);
    }

    /** Two ruptures of a table, a zone and a fault, under two ground-motion models: one with τ and φ, and one with σ alone. */
    static SourceModel sources(Double truncation, double maxDistance) {
        SeismicSource.Scaling scaling = new SeismicSource.Scaling("WC1994", 1.5);
        List<SeismicSource> sources = List.of(
                new SeismicSource.RuptureTable(
                        "table",
                        "",
                        "crust",
                        List.of("near", "far"),
                        Doubles.of(6, 7.2),
                        Doubles.of(20.1, 20.5),
                        Doubles.of(40, 40.2),
                        Doubles.of(8, 12),
                        Doubles.of(0, 90),
                        Doubles.of(0.1, 0.05)),
                new SeismicSource.Area(
                        "zone",
                        "",
                        "crust",
                        Doubles.of(19.8, 20.3, 20.3, 19.8),
                        Doubles.of(39.8, 39.8, 40.3, 40.3),
                        15.0,
                        new MagnitudeDistribution.Incremental(5.5, 0.5, Doubles.of(0.2, 0.08, 0.03)),
                        new SeismicSource.Rectangles(
                                0,
                                20,
                                scaling,
                                List.of(new SeismicSource.NodalPlane(1, 30, 60, 90)),
                                List.of(new SeismicSource.HypoDepth(1, 8)))),
                new SeismicSource.Fault(
                        "fault",
                        "",
                        "crust",
                        new FaultSurface.Simple(Doubles.of(19.9, 20), Doubles.of(39.8, 40.3), 50, 1, 15),
                        -90,
                        new MagnitudeDistribution.Arbitrary(Doubles.of(6.4), Doubles.of(0.04)),
                        scaling));
        List<SourceModel.GroundMotionBranch> models = List.of(
                new SourceModel.GroundMotionBranch("BooreEtAl2014", 0.7, null),
                new SourceModel.GroundMotionBranch("SadighEtAl1997", 0.3, null));
        return new SourceModel(
                List.of(new SourceModel.SourceFile("", sources)),
                List.of(new SourceModel.Branch("only", 1, List.of(0))),
                List.of(new SourceModel.Region("crust", models, maxDistance, null)),
                new SourceModel.Settings(truncation, 5, 5, 10, 0.1, null, false));
    }

    private static FragilitySet ratios() {
        FragilitySet.Curves beta =
                new FragilitySet.Vulnerability(Measure.PGA, LEVELS, MEANS, Doubles.of(1.5, 1, 0.6, 0.3), true);
        FragilitySet.Curves lognormal =
                new FragilitySet.Vulnerability(SHORT, LEVELS, MEANS, Doubles.of(0.5, 0.5, 0.4, 0.2), false);
        FragilitySet.Curves mass = new FragilitySet.MassFunction(
                Measure.MMI,
                Doubles.of(6, 8, 10),
                Doubles.of(0, 0.2, 1),
                List.of(Doubles.of(0.9, 0.5, 0.1), Doubles.of(0.1, 0.3, 0.3), Doubles.of(0, 0.2, 0.6)));
        FragilitySet.Curves deaths = new FragilitySet.Vulnerability(
                LONG, LEVELS, MEANS.map(mean -> mean / 10), Doubles.of(0, 0, 0, 0), false);
        return new FragilitySet(
                List.of(),
                Map.of("beta", beta, "lognormal", lognormal, "mass", mass),
                Map.of(),
                Map.of(
                        "mapped",
                        List.of(new FragilitySet.Share("beta", 0.3), new FragilitySet.Share("lognormal", 0.7))),
                List.of(
                        new FragilitySet.OfKind(LossKind.CONTENTS, Map.of("lognormal", lognormal), Map.of(), Map.of()),
                        new FragilitySet.OfKind(LossKind.DEATHS, Map.of("beta", deaths), Map.of(), Map.of())));
    }

    private static FragilitySet states() {
        Doubles medians = Doubles.of(0.15, 0.3, 0.5, 0.9);
        return new FragilitySet(
                List.of("slight", "moderate", "extensive", "complete"),
                Map.of(
                        "cut",
                                new FragilitySet.Continuous(
                                        Measure.PGA, 0.3, medians, Doubles.generate(4, state -> 0.6), 0.05, 0.8),
                        "discrete",
                                new FragilitySet.Discrete(
                                        Measure.PGA,
                                        0.05,
                                        LEVELS,
                                        List.of(
                                                Doubles.of(0.3, 0.6, 0.9, 1),
                                                Doubles.of(0.1, 0.3, 0.7, 1),
                                                Doubles.of(0, 0.1, 0.4, 0.9),
                                                Doubles.of(0, 0, 0.2, 0.6)))),
                Map.of(),
                Map.of("mapped", List.of(new FragilitySet.Share("cut", 0.4), new FragilitySet.Share("discrete", 0.6))),
                List.of());
    }
}
