package dev.driftline.benchmarks.risk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.Engine;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.ModelTexts;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.engine.internal.portfolio.FrozenPortfolio;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A made-up portfolio of insured buildings about 38° N, 122° W, frozen as a service holds it: as chunks of JSON.
 *
 * @param across the side of its square, in km
 * @param sites the sites along each side, all of one soil; 0 where each building has its own place and Vs30
 */
record Stock(int buildings, double across, int sites, Models models) {

    /** How the buildings are priced. Each has ten classes. */
    enum Models {
        /** One beta-distributed vulnerability function. */
        BETA,
        /** Hazus's damage states, for the structure, contents, downtime and deaths. */
        HAZUS,
        /** Four beta-distributed kinds of loss, in four measures, as in a national model. */
        NATIONAL
    }

    private static final int CHUNK = 4_000;
    private static final int CLASSES = 10;
    private static final double KM_PER_DEGREE = 111.2;
    private static final List<String> HAZUS_TYPES = List.of("W1", "C1M", "S1M", "RM1L", "PC1");
    private static final List<Measure> MEASURES =
            Stream.of("PGA", "SA(0.3)", "SA(0.6)", "SA(1)").map(Measure::new).toList();

    /** Each chunk is a strip of the square, and a large portfolio's strips are cut again. */
    FrozenPortfolio freeze(AnalysisPlanner planner, EarthquakeBatch.Cause cause) {
        List<Assessment> classes = classes();
        List<SharedModel> shared = classes.stream()
                .map(each -> ModelTexts.shared(requireNonNull(ImpactModel.of(each))))
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        int count = (buildings + CHUNK - 1) / CHUNK;
        int cuts = count % 5 == 0 ? count > 50 ? 10 : 5 : 1;
        List<byte[]> chunks = new ArrayList<>();
        for (int chunk = 0; chunk < count; chunk++) {
            List<Site> own = new ArrayList<>();
            for (int i = chunk * buildings / count; i < (chunk + 1) * buildings / count; i++) {
                int strip = chunk / cuts;
                Location at = place(
                        (strip + random.nextDouble()) * cuts / count,
                        (chunk % cuts + random.nextDouble()) / cuts,
                        random);
                int kind = random.nextInt(CLASSES);
                own.add(Site.of(
                        "p",
                        "b" + i,
                        "USD",
                        BuildingFigures.of(at, classes.get(kind).consequences()),
                        shared.get(kind).id(),
                        null));
            }
            chunks.add(Json.write(planner.add(EarthquakeBatch.of(0, chunk, own, shared, cause), null)));
        }
        return new FrozenPortfolio() {
            @Override
            public String key() {
                return "stock";
            }

            @Override
            public PortfolioChunk chunk(int number) {
                return Json.read(chunks.get(number), PortfolioChunk.class);
            }

            @Override
            public byte @Nullable [] terms() {
                return null;
            }
        };
    }

    private Location place(double up, double along, SplittableRandom random) {
        double north = (sites == 0 ? up : (Math.floor(up * sites) + 0.5) / sites) - 0.5;
        double east = (sites == 0 ? along : (Math.floor(along * sites) + 0.5) / sites) - 0.5;
        double degrees = across / KM_PER_DEGREE;
        return new Location(
                38 + north * degrees, -122 + east * degrees, sites == 0 ? random.nextDouble(250, 800) : 760);
    }

    private List<Assessment> classes() {
        List<FragilitySet.OfKind> kinds = models == Models.NATIONAL
                ? Stream.of(LossKind.NONSTRUCTURAL, LossKind.CONTENTS, LossKind.DEATHS)
                        .map(kind ->
                                new FragilitySet.OfKind(kind, functions(kind.money() ? 0.8 : 0.1), Map.of(), Map.of()))
                        .toList()
                : List.of();
        Engine engine = Engine.create()
                .withReference("set", new FragilitySet(List.of(), functions(1), Map.of(), Map.of(), kinds));
        String amounts = switch (models) {
            case BETA -> "";
            case HAZUS -> ", \"contents\": 3e5, \"dailyLoss\": 500, \"occupants\": 20";
            case NATIONAL -> ", \"valueParts\": {\"nonstructural\": 4e5}, \"contents\": 3e5, \"occupants\": 20";
        };
        return IntStream.range(0, CLASSES)
                .mapToObj(i -> models == Models.HAZUS
                        ? "hazus/" + HAZUS_TYPES.get(i / 2) + (i % 2 == 0 ? "/low" : "/high")
                        : "set/" + i)
                .map(name -> """
                        {"portfolio": "p", "buildingId": "b", "structure": {"type": "catalog", "name": "%s"},
                         "exposure": {"currency": "USD", "value": 1e6, "policy": {"deductible": 2e4, "limit": 5e5}%s}}""".formatted(name, amounts))
                .map(json -> engine.assess(Json.read(json.getBytes(UTF_8), Submission.class)))
                .toList();
    }

    private Map<String, FragilitySet.Curves> functions(double most) {
        Doubles levels = Doubles.generate(20, i -> 0.02 * Math.pow(200, i / 19.0));
        Map<String, FragilitySet.Curves> functions = new HashMap<>();
        for (int i = 0; i < CLASSES; i++) {
            double median = 0.4 + 0.08 * i;
            Doubles means = levels.map(level -> 0.99 * most / (1 + Math.pow(median / level, 2.5)));
            Doubles covs = means.map(mean -> Math.min(0.5, 0.3 * Math.sqrt((1 - mean) / mean)));
            Measure im = models == Models.NATIONAL ? MEASURES.get(i % MEASURES.size()) : Measure.PGA;
            functions.put(String.valueOf(i), new FragilitySet.Vulnerability(im, levels, means, covs, true));
        }
        return functions;
    }
}
