package dev.driftline.engine.internal.portfolio;

import static dev.driftline.engine.internal.portfolio.Portfolios.ENGINE;
import static dev.driftline.engine.internal.portfolio.Portfolios.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.finance.InsuredBuilding;
import dev.driftline.engine.internal.finance.TermsCompiler;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.Treaty;
import dev.driftline.engine.internal.portfolio.kernel.ScalarKernels;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The laws of portfolio risk, on seeded portfolios. */
class LawsTest {
    private static final List<Assessment> TOWN = Portfolios.town(200, 25, 2);
    private static final SourceModel SOURCES = Portfolios.sources(3.0, 300);
    private static final String IN_DOLLARS = ", 'currency': 'USD', 'exchangeRates': {'EUR': 1.25}";
    private static final EarthquakeBatch.Cause QUAKE = EarthquakeBatch.Cause.of(Portfolios.earthquake(""));
    private static final TaskRunner RUNNER = new TaskRunner();

    /** A plan and its portfolio, in chunks of 50. */
    private record Job(AnalysisPlan plan, FrozenPortfolio portfolio) {

        static Job of(List<Assessment> buildings, String fields, PortfolioTerms terms) {
            AnalysisRequest request = request(fields);
            AnalysisPlanner planner = new AnalysisPlanner(request);
            List<PortfolioChunk> chunks = LocalAnalysis.chunks(
                    planner, request, buildings, request.earthquake() == null ? LocalAnalysis.NO_CAUSE : QUAKE, 50);
            byte[] compiled = null;
            if (terms != null) {
                TermsCompiler compiler = new TermsCompiler(request.currency(), request.exchangeRates());
                compiler.terms("p", terms);
                buildings.forEach(each ->
                        compiler.add(InsuredBuilding.of("p", each.buildingId(), each.consequences(), each.tags())));
                CompiledTerms all = compiler.compile();
                planner.withTerms(all.layers());
                compiled = all.toBytes();
            }
            return new Job(planner.plan(1), LocalAnalysis.frozen(chunks, compiled));
        }

        AnalysisMerger run() {
            return LocalAnalysis.run(RUNNER, plan, SOURCES, portfolio);
        }

        /** Everything that it gives, where each task and part travels as JSON, and each part comes twice in a random order. */
        String shuffled(TaskRunner runner, double work) {
            AnalysisMerger merger = new AnalysisMerger(travelled(plan));
            for (int pass = 0; pass < 2; pass++) {
                AnalysisPlan own = pass == 0 ? plan : merger.tailPlan();
                List<TaskSums> parts = new ArrayList<>();
                if (own != null) {
                    AnalysisTasks.cut(
                            travelled(own),
                            SOURCES,
                            work,
                            task -> parts.addAll(runner.run(travelled(task), portfolio, () -> {})));
                }
                parts.addAll(List.copyOf(parts));
                Collections.shuffle(parts, new Random((long) work));
                parts.forEach(part -> merger.add(travelled(part)));
            }
            return text(merger);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'earthquake': 'e', 'samples': 600", "'sourceModel': 'm', 'years': 2600", "'lossRatio': 0.37"})
    void tasksThreadsOrderAndKernelsChangeNoBit(String subject) {
        for (PortfolioTerms terms : Arrays.asList(null, terms(1))) {
            Job job = Job.of(TOWN.subList(0, 60), subject + ", 'groupBy': 'tag:ward'" + IN_DOLLARS, terms);
            String calm = text(job.run());

            assertThat(job.shuffled(RUNNER, 1).equals(calm)).isTrue();
            assertThat(job.shuffled(new TaskRunner(new ScalarKernels()), 1e12).equals(calm))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void lossesKeepTheirOrderAndTheirSums(int seed) {
        AnalysisMerger merger = Job.of(
                        TOWN.subList(40 * seed, 40 * seed + 70),
                        "'sourceModel': 'm', 'years': 3000, 'groupBy': 'structure', 'seed': " + seed + IN_DOLLARS,
                        terms(seed))
                .run();
        AnalysisResult.Total total = merger.figures().totals().get(0);

        assertThat(merger.eventLosses()).allMatch(row -> row.net() <= row.insured() && row.insured() <= row.groundUp());
        assertThat(total.net().mean()).isPositive().isLessThan(total.insured().mean());
        for (LossDistribution loss : List.of(
                total.groundUp(), total.insured(), total.net(), merger.figures().deaths())) {
            assertThat(loss.returnPeriods()).hasSize(6).allSatisfy(at -> {
                assertThat(at.occurrence())
                        .isBetween(at.low(), at.high())
                        .isLessThanOrEqualTo(at.aggregate())
                        .isLessThanOrEqualTo(at.occurrenceTvar());
                assertThat(at.aggregate()).isLessThanOrEqualTo(at.aggregateTvar());
            });
        }
        assertAddsUp(
                merger.buildingLosses().map(BuildingLoss::groundUp),
                total.groundUp().mean());
        assertAddsUp(merger.buildingLosses().map(BuildingLoss::net), total.net().mean());
        assertAddsUp(
                merger.figures().groups().stream()
                        .map(group -> group.totals().get(0).insured().mean()),
                total.insured().mean());
        assertAddsUp(
                IntStream.range(0, 3)
                        .mapToObj(layer -> merger.layer(layer).net().mean()),
                total.net().mean());
    }

    /** Each building is a group, so its losses in the worst years can be read from the first pass. */
    @Test
    void aBuildingsShareOfTheTailIsItsLossInTheWorstYears() {
        AnalysisMerger merger = Job.of(
                        TOWN.subList(0, 10), "'sourceModel': 'm', 'years': 5000, 'groupBy': 'tag:LocNumber'", null)
                .run();
        List<String> currencies = List.of("EUR", "USD");

        merger.buildingLosses().forEach(row -> {
            int tail = currencies.indexOf(row.currency());
            List<Integer> worst = merger.tailPlan().tailYears().get(tail);
            double own = merger.groupLosses(row.group())
                    .filter(event -> worst.contains(event.year()))
                    .mapToDouble(EventLoss::groundUp)
                    .sum();
            double tvar = merger.figures()
                    .totals()
                    .get(tail)
                    .groundUp()
                    .returnPeriods()
                    .get(5)
                    .aggregateTvar();
            assertThat(row.tailShare()).isCloseTo(own / (20 * tvar), within(1e-6));
        });
    }

    @Test
    void theSpreadDoesNotFallTowardZeroAsBuildingsAreAdded() {
        String independent = ", 'correlation': {'between': 0, 'range': 0, 'class': 0}";

        assertThat(spread(200, independent) / spread(50, independent)).isCloseTo(0.5, within(0.07));
        assertThat(spread(200, "") / spread(50, "")).isGreaterThan(0.85);
    }

    @Test
    void portfoliosThatAreSampledApartShareTheirShaking() {
        String fields = "'earthquake': 'e', 'samples': 500";
        SampleTotals whole = Job.of(TOWN.subList(0, 60), fields, null).run().samples(null);
        SampleTotals added = SampleTotals.sum(List.of(
                Job.of(TOWN.subList(0, 23), fields, null).run().samples(null),
                Job.of(TOWN.subList(23, 60), fields, null).run().samples(null)));

        assertThat(added.money().get("USD").insured().p95())
                .isCloseTo(whole.money().get("USD").insured().p95(), withinPercentage(0.01));
        assertThat(added.deaths().p50()).isCloseTo(whole.deaths().p50(), withinPercentage(0.01));
    }

    @Test
    void layersPastTheBoundKeepTheirMoments() {
        List<Account> accounts =
                IntStream.range(0, 400).mapToObj(i -> account("A" + i, 1)).toList();
        AnalysisMerger merger = Job.of(
                        TOWN.subList(0, 3),
                        "'earthquake': 'e', 'samples': 2600, 'groupBy': 'tag:AccNumber'" + IN_DOLLARS,
                        new PortfolioTerms(accounts, List.of(), List.of()))
                .run();
        LossDistribution account =
                merger.figures().groups().get(1).totals().get(0).insured();

        assertThat(merger.layer(1).insured().quantiles()).isNull();
        assertThat(merger.layer(1).insured().deviation())
                .isPositive()
                .isCloseTo(account.deviation(), withinPercentage(1e-6));
        assertThat(merger.figures().warnings()).extracting(Warning::code).contains("layer-curves-omitted");
    }

    private static double spread(int buildings, String more) {
        LossDistribution loss = ENGINE.analyze(
                        TOWN.subList(0, buildings),
                        request("'earthquake': 'e'" + IN_DOLLARS + more),
                        Portfolios.map(0.3, 0.6))
                .totals()
                .get(0)
                .groundUp();
        return loss.deviation() / loss.mean();
    }

    /** Three accounts of one layer, under a catastrophe treaty. With an even seed, each has a minimum deductible. */
    private static PortfolioTerms terms(int seed) {
        Treaty treaty = new Treaty(
                "1",
                1,
                Treaty.Type.CXL,
                Treaty.RiskLevel.PORTFOLIO,
                1,
                "USD",
                1,
                0.9,
                0,
                0,
                1e6 * seed,
                4e6,
                true,
                List.of());
        return new PortfolioTerms(
                IntStream.range(0, 3).mapToObj(i -> account("A" + i, seed)).toList(),
                List.of(treaty),
                List.of(new Scope("1", 1, Map.of(ScopeField.PORT_NUMBER, "1"), 1)));
    }

    private static Account account(String number, int seed) {
        StepTerms minimum =
                seed % 2 == 0 ? new StepTerms(0, StepTerms.Basis.AMOUNT, 4e5, 0, 0, StepTerms.Basis.AMOUNT) : null;
        Account.Layer layer =
                new Account.Layer("P", "1", true, 1e5 * seed, 6e6, 0.8, minimum, List.of(), false, Map.of());
        return new Account("1", number, 1, "USD", List.of(layer), List.of());
    }

    private static void assertAddsUp(Stream<Double> parts, double whole) {
        assertThat(parts.mapToDouble(Double::doubleValue).sum()).isCloseTo(whole, withinPercentage(1e-4));
    }

    private static String text(AnalysisMerger merger) {
        return new String(
                Json.write(List.of(
                        merger.figures(),
                        merger.eventLosses().toList(),
                        merger.buildingLosses().toList())),
                UTF_8);
    }

    @SuppressWarnings("unchecked")
    private static <T> T travelled(T message) {
        byte[] json = Json.write(message);
        assertThat(json.length).isLessThan(900_000);
        return (T) Json.read(json, message.getClass());
    }
}
