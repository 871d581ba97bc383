package dev.driftline.gateway.analysis;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.Correlation;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.portfolio.AnalysisMerger;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.gateway.analysis.jobs.JobKind;
import dev.driftline.gateway.analysis.jobs.JobOwners;
import dev.driftline.gateway.earthquake.results.Summaries;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RangeStore;
import dev.driftline.gateway.earthquake.runs.RunBatches;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.analysis.FrozenPortfolioWriter;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the job of an earthquake's range freezes, and what is kept of it. It samples the run's own batches with the
 * default settings, grouped by portfolio. Its methods run on the thread of the ranges' jobs.
 */
@Singleton
class RangeJobs implements JobOwners {
    /** The group of the buildings that were not assessed. It is no portfolio's name. */
    private static final String EXCLUDED = "";

    private static final Warning ASSUMED = new Warning(
            "assumed-correlation",
            "The range covers the scatter of shaking and damage, not errors of the models. It assumes a correlation of "
                    + Correlation.DEFAULT_CLASS + " between buildings of one class and, where it is not known, a"
                    + " between-event share of " + Correlation.DEFAULT_BETWEEN + " of the shaking's variance.");

    private static final RangeStore.TermsNotes NO_TERMS = new RangeStore.TermsNotes(false, List.of());

    private final Database database;
    private final RunBatches batches;

    RangeJobs(Database database, RunBatches batches) {
        this.database = database;
        this.batches = batches;
    }

    @Override
    public JobKind kind() {
        return JobKind.RANGE;
    }

    @Override
    public List<Long> pending(Sql sql) throws SQLException {
        return RangeStore.pending(sql);
    }

    @Override
    public Optional<AnalysisPlan> freeze(Sql snapshot, long run, FrozenPortfolioWriter writer) throws SQLException {
        CurrentRun current = CurrentRun.of(snapshot, run).orElse(null);
        long assessed = Summaries.assessed(snapshot, run);
        if (current == null || assessed == 0) {
            database.write(sql -> RangeStore.end(sql, run, null));
            return Optional.empty();
        }
        int samples = AnalysisPlanner.rangeSamples(assessed);
        AnalysisPlanner planner = new AnalysisPlanner(new AnalysisRequest(
                        null, current.id(), null, null, samples, null, null, null, null, null, null))
                .withoutTables();
        RangeTerms terms = new RangeTerms(snapshot, run);
        batches.forEach(snapshot, current, batch -> {
            List<String> groups = groups(batch);
            if (!groups.stream().allMatch(EXCLUDED::equals)) {
                writer.add(planner.add(batch, groups));
                terms.add(batch.buildings());
            }
        });
        terms.publish(planner, writer);
        database.write(sql -> RangeStore.saveNotes(sql, run, terms.notes()));
        return Optional.of(planner.plan(samples));
    }

    @Override
    public void finish(Sql sql, long run, AnalysisPlan plan, AnalysisMerger merger) throws SQLException {
        if (!RangeStore.end(sql, run, null)) {
            return;
        }
        Set<String> portfolios = plan.cells().stream()
                .map(cell -> requireNonNull(cell.group()))
                .filter(group -> !group.equals(EXCLUDED))
                .collect(Collectors.toSet());
        Map<String, RangeStore.TermsNotes> notes = RangeStore.takeNotes(sql, run);
        for (String portfolio : portfolios) {
            RangeStore.TermsNotes terms = notes.getOrDefault(portfolio, NO_TERMS);
            SampleTotals totals = merger.samples(portfolio);
            RangeStore.save(
                    sql,
                    run,
                    portfolio,
                    new RangeStore.Samples(
                            plan.request().samplesOrDefault(),
                            terms.treaties() ? totals : totals.withoutNet(),
                            Stream.concat(Stream.of(ASSUMED), terms.warnings().stream())
                                    .toList()));
        }
    }

    @Override
    public void fail(Sql sql, long run, String error) throws SQLException {
        RangeStore.end(sql, run, error);
    }

    private static List<String> groups(EarthquakeBatch batch) {
        List<String> portfolios = batch.buildings().portfolios();
        return IntStream.range(0, portfolios.size())
                .mapToObj(i -> batch.exclusions().reason(i) == null ? portfolios.get(i) : EXCLUDED)
                .toList();
    }
}
