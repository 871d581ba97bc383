package dev.driftline.gateway.earthquake.runs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.EarlierResults;
import dev.driftline.contracts.impact.EarthquakeLabel;
import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.EarthquakeSettings;
import dev.driftline.gateway.earthquake.EarthquakeVersion;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.http.HttpProblem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An earthquake, with the one run of it that readers see. Summaries, inspection lists and alerts all find their run
 * through the queries here.
 *
 * @param replacement the unfinished run that will replace this one; null if this run is the latest
 */
public record CurrentRun(
        long run,
        long earthquake,
        String id,
        List<String> aliases,
        EarthquakeVersion version,
        Instant firstSeen,
        Instant versionSeen,
        @Nullable Instant asOf,
        RunState state,
        @Nullable Instant finishedAt,
        @Nullable String error,
        List<Warning> warnings,
        @Nullable CurrentRun replacement) {

    /** To be followed by conditions on {@code run} and {@code event}. */
    private static final String SELECT = """
            select run.id, event.key, event.id,
                   array(select name from earthquake_names where earthquake = event.key and name <> event.id order by 1),
                   version.document, event.first_seen, version.first_seen,
                   run.as_of, %s, run.finished_at, run.error, coalesce(run.warnings, '[]')
            from earthquake_runs run
            join earthquakes event on event.key = coalesce(run.earthquake, run.kept_for)
            join earthquake_versions version on version.hash = run.version
            """.formatted(RunStore.STATE);

    public static HttpProblem unknown(EarthquakeName name) {
        return HttpProblem.notFound("There is no earthquake " + Problems.quote(name.id()) + ".");
    }

    /** By its id or an alias, else the latest scenario of the event that has this id. The caller holds a snapshot. */
    public static Optional<CurrentRun> named(Sql sql, EarthquakeName name) throws SQLException {
        Optional<CurrentRun> latest =
                sql.first(SELECT + """
                        where run.earthquake = coalesce(
                            (select earthquake from earthquake_names
                             where name = ? and drill = coalesce(?::bool, drill) order by drill limit 1),
                            (select key from earthquakes
                             where scenario_of = ? and coalesce(?::bool, true) order by processed_at desc, key desc limit 1))
                        """, CurrentRun::read, name.id(), name.drill(), name.id(), name.drill());
        return latest.isEmpty() ? latest : Optional.of(latest.get().shown(sql));
    }

    /** One run by itself, without its replacement. Empty if it has been superseded. */
    public static Optional<CurrentRun> of(Sql sql, long run) throws SQLException {
        return sql.first(SELECT + "where run.id = ?", CurrentRun::read, run);
    }

    /** A drill or scenario whose current run has done nothing since a time. */
    public static Optional<CurrentRun> drillIdleSince(Sql sql, Instant time) throws SQLException {
        return sql.first(
                SELECT + "where run.earthquake is not null and event.drill and run.moved_at < ? limit 1",
                CurrentRun::read,
                time);
    }

    /** The latest earthquakes before a time and key. The caller holds a snapshot. */
    public static List<CurrentRun> before(Sql sql, Instant time, long key, int limit) throws SQLException {
        List<CurrentRun> latest = sql.list(SELECT + """
                where run.earthquake is not null and (run.occurred_at, run.earthquake) < (?, ?)
                order by run.occurred_at desc, run.earthquake desc limit ?
                """, CurrentRun::read, time, key, limit);
        List<CurrentRun> shown = new ArrayList<>();
        for (CurrentRun run : latest) {
            shown.add(run.shown(sql));
        }
        return shown;
    }

    /** The run of the current version, which gives the earthquake its status, source and labels. */
    public CurrentRun latest() {
        return replacement == null ? this : replacement;
    }

    /** Null unless this run is shown in place of an unfinished one. */
    public @Nullable EarlierResults earlierResults() {
        Earthquake source = version.source();
        return replacement == null
                ? null
                : new EarlierResults(
                        basis(), source.originator(), source.version(), source.magnitude(), requireNonNull(finishedAt));
    }

    public EarthquakeSummary.Basis basis() {
        return version.map() == null ? EarthquakeSummary.Basis.SOURCE : EarthquakeSummary.Basis.SHAKEMAP;
    }

    public List<EarthquakeLabel> labels(EarthquakeSettings settings) {
        List<EarthquakeLabel> labels = new ArrayList<>();
        if (version.source().isDrill() || (version.drill() && !version.scenario())) {
            labels.add(EarthquakeLabel.DRILL);
        }
        if (version.scenario()) {
            labels.add(EarthquakeLabel.SCENARIO);
        }
        Instant time = version.source().time();
        if (time.isBefore(firstSeen.minus(settings.oldAfter()))) {
            labels.add(EarthquakeLabel.OLD);
        }
        if (time.isAfter(versionSeen.plus(settings.futureAfter()))) {
            labels.add(EarthquakeLabel.FUTURE);
        }
        return labels;
    }

    /**
     * The earthquake's status for some portfolios. It is pending for those whose observations this run lacks.
     *
     * @param portfolios null for all
     */
    public Status statusFor(Sql sql, String @Nullable [] portfolios) throws SQLException {
        Status status = latest().state().status();
        return status == Status.DONE && SurveyStore.isBehind(sql, run, portfolios) ? Status.PENDING : status;
    }

    /** The finished run that is kept in place of this one, or else this one. Readers know of no update until it ends. */
    private CurrentRun shown(Sql sql) throws SQLException {
        if (state.status() == Status.DONE) {
            return this;
        }
        boolean updating = state.status() == Status.PENDING && RunStore.isUpdate(sql, run);
        return sql.first(SELECT + "where run.kept_for = ?", CurrentRun::read, earthquake)
                .map(kept -> updating ? kept : kept.replacedBy(this))
                .orElse(this);
    }

    private CurrentRun replacedBy(CurrentRun unfinished) {
        Earthquake source = version.source();
        List<Warning> all = new ArrayList<>(warnings);
        all.add(new Warning(
                "earlier-results",
                "These results are those of the last finished run: the "
                        + (version.map() == null ? "estimate from the source" : "ShakeMap") + " of M"
                        + source.magnitude()
                        + (source.version() == null ? "" : ", version " + source.version())
                        + (source.originator() == null ? "" : ", by " + source.originator())
                        + ". They are all replaced when the current version's run finishes."));
        return new CurrentRun(
                run,
                earthquake,
                id,
                aliases,
                version,
                firstSeen,
                versionSeen,
                asOf,
                state,
                finishedAt,
                error,
                all,
                unfinished);
    }

    private static CurrentRun read(ResultSet row) throws SQLException {
        return new CurrentRun(
                row.getLong(1),
                row.getLong(2),
                row.getString(3),
                List.of((String[]) row.getArray(4).getArray()),
                Json.read(row.getBytes(5), EarthquakeVersion.class),
                requireNonNull(time(row, 6)),
                requireNonNull(time(row, 7)),
                time(row, 8),
                RunState.valueOf(row.getString(9)),
                time(row, 10),
                row.getString(11),
                List.of(Json.read(row.getBytes(12), Warning[].class)),
                null);
    }

    private static @Nullable Instant time(ResultSet row, int column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }
}
