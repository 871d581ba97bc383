package dev.driftline.gateway.earthquake.results;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.DayPeriod;
import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.impact.EarthquakeSummary.BuildingCounts;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.survey.Findings;
import dev.driftline.engine.internal.earthquake.survey.SurveyFigures;
import dev.driftline.engine.internal.earthquake.totals.Sum;
import dev.driftline.engine.internal.earthquake.totals.SummaryFigures;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.EarthquakeSettings;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RunPortfolioStore;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.http.PageTokens;
import dev.driftline.gateway.portfolio.terms.TermsStore;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads earthquakes' summaries. Every count and total is of the portfolios in scope, and of one run. */
@Singleton
public class Summaries {
    private static final Instant END_OF_TIME = Instant.parse("+10000-01-02T00:00:00Z");
    private static final Warning CHANGED = new Warning(
            "buildings-changed",
            "Buildings were added, changed or retired after asOf. Send the earthquake again to assess them as they are now.");

    private final Database database;
    private final EarthquakeSettings settings;
    private final Ranges ranges;

    Summaries(Database database, EarthquakeSettings settings, Ranges ranges) {
        this.ranges = ranges;
        this.database = database;
        this.settings = settings;
    }

    /** Some earthquakes, the latest first. */
    public record EarthquakePage(
            List<EarthquakeSummary> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next) {}

    public Optional<EarthquakeSummary> find(EarthquakeName name, PortfolioScope scope) {
        return database.transaction(sql -> {
            Snapshots.begin(sql);
            Snapshots.useIndexes(sql);
            Optional<CurrentRun> run = CurrentRun.named(sql, name);
            return run.isEmpty() ? Optional.empty() : Optional.of(forReaders(sql, run.get(), scope));
        });
    }

    public EarthquakePage latest(PortfolioScope scope, @Nullable String after, int limit) {
        List<String> place = after == null ? List.of(END_OF_TIME.toString(), "0") : PageTokens.read(after, 2);
        Instant time;
        long key;
        try {
            time = Instant.parse(place.get(0));
            key = Long.parseLong(place.get(1));
        } catch (DateTimeException | NumberFormatException e) {
            throw PageTokens.invalid();
        }
        return database.transaction(sql -> {
            Snapshots.begin(sql);
            Snapshots.useIndexes(sql);
            List<CurrentRun> runs = CurrentRun.before(sql, time, key, limit + 1);
            List<EarthquakeSummary> items = new ArrayList<>();
            for (CurrentRun run : runs.subList(0, Math.min(limit, runs.size()))) {
                items.add(forReaders(sql, run, scope));
            }
            CurrentRun last = runs.size() > limit ? runs.get(limit - 1) : null;
            return new EarthquakePage(
                    items,
                    last == null
                            ? null
                            : PageTokens.write(last.latest().version().source().time(), last.earthquake()));
        });
    }

    /** One run by itself, whatever observations have come since. */
    public EarthquakeSummary summarise(Sql sql, CurrentRun run, PortfolioScope scope) throws SQLException {
        return summarise(sql, run, scope, run.latest().state().status());
    }

    private EarthquakeSummary forReaders(Sql sql, CurrentRun run, PortfolioScope scope) throws SQLException {
        return summarise(sql, run, scope, run.statusFor(sql, scope.parameter()));
    }

    private EarthquakeSummary summarise(Sql sql, CurrentRun run, PortfolioScope scope, Status status)
            throws SQLException {
        SummaryFigures figures = TotalsStore.read(sql, run.run(), scope);
        List<Warning> warnings = new ArrayList<>(run.version().warnings());
        warnings.addAll(run.warnings());
        warnings.addAll(figures.warnings());
        SurveyFigures surveys = surveys(sql, run.run(), scope);
        warnings.addAll(surveys.warnings());
        if (run.state().hasSnapshot() && RunPortfolioStore.changedSince(sql, run.run(), scope.parameter())) {
            warnings.add(CHANGED);
        }
        Ranges.Found range = figures.assessed() == 0 ? Ranges.Found.NONE : ranges.of(sql, run.run(), scope);
        if (figures.assessed() > 0 && anyHasTerms(sql, run, scope)) {
            warnings.add(TermsStore.LEFT_OUT);
        }
        CurrentRun latest = run.latest();
        Earthquake source = latest.version().source();
        return new EarthquakeSummary(
                run.id(),
                run.aliases(),
                status,
                latest.error(),
                source.time(),
                source.magnitude(),
                source.lat(),
                source.lon(),
                source.depth(),
                latest.basis(),
                source.originator(),
                source.version(),
                run.version().drill(),
                latest.labels(settings),
                run.asOf(),
                latest.finishedAt(),
                surveys.addTo(counts(sql, run, scope, figures)),
                figures.priorities(),
                range.addTo(figures.totals()),
                range.addTo(figures.casualties()),
                warnings,
                run.finishedAt() == null ? figures.damage() : surveys.addTo(figures.damage()),
                figures.unpricedPeople(),
                figures.count(Sum.BY_PERIOD) > 0 ? DayPeriod.of(run.version().source()) : null,
                run.earlierResults(),
                range.status());
    }

    /** The number of buildings that a run assessed, in all portfolios. */
    public static long assessed(Sql sql, long run) throws SQLException {
        return TotalsStore.read(sql, run, PortfolioScope.ALL).assessed();
    }

    private static boolean anyHasTerms(Sql sql, CurrentRun run, PortfolioScope scope) throws SQLException {
        return sql.first(
                        "select from terms join earthquake_portfolios using (portfolio) where run = ? and sent > 0 and"
                                + PortfolioScope.SQL + "limit 1",
                        row -> true,
                        run.run(),
                        scope.parameter())
                .isPresent();
    }

    private static SurveyFigures surveys(Sql sql, long run, PortfolioScope scope) throws SQLException {
        SurveyFigures surveys = new SurveyFigures();
        for (Map.Entry<String, Findings> portfolio : SurveyStore.findings(sql, run, scope.parameter())) {
            surveys.include(
                    portfolio.getValue(), TotalsStore.read(sql, run, PortfolioScope.of(List.of(portfolio.getKey()))));
        }
        return surveys;
    }

    /** The buildings that were never sent are outside; but until all are sent, nobody knows how many those are. */
    private static BuildingCounts counts(Sql sql, CurrentRun run, PortfolioScope scope, SummaryFigures figures)
            throws SQLException {
        record Size(long buildings, long sent) {}
        Size size = (run.state().hasSnapshot()
                        ? sql.list(
                                "select sum(buildings), sum(sent) from earthquake_portfolios where run = ? and"
                                        + PortfolioScope.SQL,
                                row -> new Size(row.getLong(1), row.getLong(2)),
                                run.run(),
                                scope.parameter())
                        : sql.list(
                                "select sum(buildings) from tallies where" + PortfolioScope.SQL,
                                row -> new Size(row.getLong(1), 0),
                                (Object) scope.parameter()))
                .get(0);
        long total = size.buildings();
        long outside = figures.count(Sum.OUTSIDE) + (run.state().allSent() ? total - size.sent() : 0);
        long notAssessed = figures.count(Sum.NOT_ASSESSED);
        return new BuildingCounts(
                total, figures.assessed(), outside, notAssessed, total - figures.assessed() - outside - notAssessed);
    }
}
