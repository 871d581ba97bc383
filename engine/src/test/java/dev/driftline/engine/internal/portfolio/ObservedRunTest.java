package dev.driftline.engine.internal.portfolio;

import static dev.driftline.engine.internal.portfolio.Portfolios.ENGINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.LossRange;
import dev.driftline.contracts.impact.SafetyTag;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.ModelTexts;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.engine.internal.earthquake.steps.EventDamageStep;
import dev.driftline.engine.internal.earthquake.steps.EventLossStep;
import dev.driftline.engine.internal.earthquake.steps.ShakingStep;
import dev.driftline.engine.internal.earthquake.survey.Corrections;
import dev.driftline.engine.internal.earthquake.survey.Findings;
import dev.driftline.engine.internal.earthquake.survey.Survey;
import dev.driftline.engine.internal.earthquake.survey.SurveyFigures;
import dev.driftline.engine.internal.earthquake.totals.BatchSums;
import dev.driftline.engine.internal.earthquake.totals.SummaryFigures;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Observations through an earthquake's steps, and through the sampling of its range. */
class ObservedRunTest {
    private static final List<String> CLASSES =
            List.of("hazus/C1M/low", "hazus/URML/pre", "states/mapped", "ratios/beta");
    private static final EarthquakeBatch BATCH = batch();
    private static final Map<String, Inspection.Observed> SEEN = Map.of(
            "b0",
            seen("complete", null),
            "b1",
            seen("3", null),
            "b2",
            seen("complete", null),
            "b3",
            seen(null, SafetyTag.RED),
            "b4",
            seen(null, SafetyTag.GREEN));

    private final Corrections corrections = new Corrections();

    private static Inspection.Observed seen(String state, SafetyTag tag) {
        return new Inspection.Observed(state, tag, Instant.EPOCH, null, null, true);
    }

    /** Forty buildings in the portfolio p, and the same again in another. */
    private static EarthquakeBatch batch() {
        Map<String, SharedModel> models = new LinkedHashMap<>();
        List<Site> sites = new ArrayList<>();
        for (int i = 0; i < 80; i++) {
            Assessment building = Portfolios.building(
                    ENGINE,
                    "b" + i % 40,
                    new Location(40.2 + i % 40 / 500.0, 20, 400.0),
                    Portfolios.catalog(CLASSES.get(i % 4)),
                    "'currency': 'USD', 'value': 1000000" + Portfolios.POLICY,
                    "");
            SharedModel model = ModelTexts.shared(ImpactModel.of(building));
            models.put(model.id(), model);
            sites.add(Site.of(
                    i < 40 ? "p" : "other",
                    building.buildingId(),
                    "USD",
                    BuildingFigures.of(building.location(), building.consequences()),
                    model.id(),
                    null));
        }
        return EarthquakeBatch.of(
                0, 0, sites, List.copyOf(models.values()), EarthquakeBatch.Cause.of(Portfolios.earthquake("")));
    }

    private Findings fit(Map<String, Inspection.Observed> observations) {
        Survey survey = new Survey("p", observations, corrections);
        observations.keySet().forEach(survey::count);
        survey.add(BATCH);
        return survey.fit(1);
    }

    private static EarthquakeBatch priced(EarthquakeBatch batch) {
        EarthquakeBatch sent = Json.read(Json.write(batch), EarthquakeBatch.class);
        return new EventLossStep().price(new EventDamageStep().damage(new ShakingStep().shake(sent)));
    }

    private static EarthquakeSummary.EventTotal total(EarthquakeBatch priced) {
        return SummaryFigures.of(new BatchSums(priced)).totals().get(0);
    }

    @Test
    void aSeenBuildingIsPricedAtItsStateAndNoOtherPortfolioMoves() {
        fit(SEEN);
        EarthquakeBatch before = priced(BATCH);
        EarthquakeBatch after = priced(corrections.addTo(BATCH));

        assertThat(after.damage().probabilitiesOf(0, 5)).containsExactly(0, 0, 0, 0, 1);
        assertThat(after.damage().scores().get(4)).as("tagged green").isZero();
        assertThat(new double[] {
                    after.losses().loss().get(0), after.losses().loss().get(2)
                })
                .containsOnly(1_000_000);
        assertThat(after.losses().insured().get(0)).isEqualTo(500_000);
        assertThat(after.losses().loss().get(8))
                .isGreaterThan(before.losses().loss().get(8));
        assertThat(after.losses().loss().get(3))
                .as("a vulnerability function")
                .isEqualTo(before.losses().loss().get(3));
        assertThat(after.losses().loss().slice(40, 40))
                .isEqualTo(before.losses().loss().slice(40, 40));
        assertThat(total(after).beforeObservations())
                .isEqualTo(new EarthquakeSummary.BeforeObservations(
                        total(before).loss(), total(before).insured()));
    }

    @Test
    void anObservationThatCannotBeUsedChangesNothingAndIsReported() {
        SurveyFigures figures = new SurveyFigures();
        figures.include(
                fit(Map.of("b3", seen(null, SafetyTag.RED), "b0", seen("of another scale", null))),
                SummaryFigures.of(new BatchSums(priced(BATCH))));

        assertThat(corrections.addTo(BATCH)).isSameAs(BATCH);
        assertThat(figures.warnings()).extracting(Warning::code).containsExactly("observations-unused");
        assertThat(figures.addTo(new EarthquakeSummary.BuildingCounts(80, 80, 0, 0, 0))
                        .notUpdated())
                .isEqualTo(20);
    }

    @Test
    void correctionsAddNoMoreToABatchThanWasReckoned() {
        fit(SEEN);
        Set<String> counted = new HashSet<>();
        long reckoned = BATCH.buildings().portfolios().stream()
                .mapToLong(portfolio -> corrections.mostBytes(portfolio, counted))
                .sum();

        assertThat(Json.write(priced(corrections.addTo(BATCH))).length - Json.write(priced(BATCH)).length)
                .isBetween(1, (int) reckoned);
    }

    @Test
    void theRangeHasTheCorrectedMeanAndHoldsSeenBuildingsFixed() {
        fit(SEEN);
        EarthquakeBatch shaken = new ShakingStep().shake(corrections.addTo(BATCH));
        AnalysisPlanner planner = new AnalysisPlanner(Portfolios.request("'earthquake': 'e', 'samples': 4000"));
        PortfolioChunk chunk = planner.add(
                shaken,
                IntStream.range(0, 80)
                        .mapToObj(i -> i == 0 ? "seen" : i < 40 ? "unseen" : "other")
                        .toList());
        AnalysisPlan plan = planner.withoutTables().plan(4000);
        AnalysisMerger merger = new AnalysisMerger(plan);
        TaskRunner runner = new TaskRunner();
        AnalysisTasks.cut(
                plan,
                null,
                task -> runner.run(task, new OneChunk("key", chunk, null), () -> {})
                        .forEach(merger::add));

        LossRange seen = merger.samples("seen").money().get("USD").groundUp();
        LossRange unseen = merger.samples("unseen").money().get("USD").groundUp();
        assertThat(seen.p05()).isEqualTo(seen.p95()).isCloseTo(1_000_000, within(1.0));
        assertThat(unseen.p95()).isGreaterThan(1.2 * unseen.p05());
        assertThat(unseen.mean())
                .isCloseTo(
                        Arrays.stream(priced(corrections.addTo(BATCH))
                                        .losses()
                                        .loss()
                                        .slice(1, 39))
                                .sum(),
                        withinPercentage(2));
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record OneChunk(String key, PortfolioChunk only, byte[] terms) implements FrozenPortfolio {
        @Override
        public PortfolioChunk chunk(int number) {
            return only;
        }
    }
}
