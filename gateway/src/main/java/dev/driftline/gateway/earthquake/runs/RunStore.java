package dev.driftline.gateway.earthquake.runs;

import dev.driftline.contracts.json.Json;
import dev.driftline.gateway.earthquake.EarthquakeVersion;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.database.WorkIds;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tables {@code earthquake_runs} and {@code earthquake_batches}. A run is one pass over one snapshot of the
 * portfolios, under one version of an earthquake.
 *
 * <p>An earthquake has one current run. Until that finishes, the last finished run is kept beside it for readers.
 *
 * <p>Only this class knows which columns make up a {@link RunState}. Every method works within the caller's
 * transaction. A {@link RunTransition} is one conditional update, so if two gateways try it, one succeeds.
 */
public final class RunStore {
    /** The subject of {@link Changes} for the start or the end of any run. */
    public static final String SUBJECT = "earthquake runs";

    /** SQL for the name of the {@link RunState} of a row that the query calls {@code run}. */
    static final String STATE = """
            (case when run.earthquake is null and run.kept_for is null then 'SUPERSEDED'
                  when run.settled then 'ALERTED'
                  when run.finished_at is not null then 'FINISHED'
                  when run.error is not null then 'FAILED'
                  when run.batches is not null then 'SENT'
                  when run.as_of is not null then 'SENDING'
                  else 'QUEUED' end)""";

    private static final String UNFINISHED = isIn(RunTransition.RESTART.from());

    /** An update's alerts wait a little for a further update, so that a burst of observations raises one at most. */
    private static final String ALERTS_DUE = """
            (updating_since is null or updating_since < now() - interval '1 minute'
                 or (earthquake is not null and finished_at < now() - interval '3 seconds'))""";

    /** A version that is sent again can start another run. One that comes again during its run does not. */
    private static final String SECONDS_SINCE_REPORT = """
            select extract(epoch from coalesce(run.finished_at, now())
                - case when run.updating_since is not null then coalesce(run.as_of, run.moved_at)
                       when repeated_at <= coalesce(run.as_of, now()) then repeated_at else received_at end)::float8
            from earthquake_runs run join earthquake_versions version on version.hash = run.version
            """;

    /** An earthquake's run, with the hash of the version that it assesses. */
    public record Run(long id, String version, RunState state) {}

    /** Where a batch lies on the event losses topic. */
    public record BatchPlace(int partition, long offset) {}

    /** A run whose batches are not all sent. */
    record Unsent(long run, EarthquakeVersion version) {}

    /** What a run hands on to the one that replaces it. */
    private record Earlier(
            long earthquake,
            String version,
            Instant occurredAt,
            int attempt,
            @Nullable Instant updatingSince) {
        static Earlier read(ResultSet row) throws SQLException {
            Timestamp since = row.getTimestamp(5);
            return new Earlier(
                    row.getLong(1),
                    row.getString(2),
                    row.getTimestamp(3).toInstant(),
                    row.getInt(4),
                    since == null ? null : since.toInstant());
        }
    }

    private RunStore() {}

    /** Takes the lock that guards which run is current for each earthquake, until the transaction ends. */
    public static void lock(Sql sql) throws SQLException {
        sql.execute("select pg_advisory_xact_lock(hashtext('earthquakes'), 0)");
    }

    /** Wakes the workers and the waiting requests of every gateway, when the transaction commits. */
    public static void announce(Sql sql) throws SQLException {
        Changes.announce(sql, List.of(SUBJECT));
    }

    /**
     * Queues a run in place of the earthquake's current one, which is kept for readers if it has finished. The caller
     * holds the {@link #lock}.
     */
    public static void start(Sql sql, long earthquake, String version, Instant occurredAt) throws SQLException {
        replace(sql, earthquake);
        queue(sql, earthquake, version, occurredAt, 0, null);
    }

    /** Queues an update, which is a run that observations start, if this finished run is still its earthquake's current one. */
    static void startUpdate(Sql sql, long run) throws SQLException {
        lock(sql);
        Optional<Earlier> found = sql.first(
                "select earthquake, version, occurred_at, attempt, case when settled then now() else coalesce(updating_since, now()) end"
                        + " from earthquake_runs where id = ? and earthquake is not null",
                Earlier::read,
                run);
        if (found.isPresent()) {
            Earlier old = found.get();
            replace(sql, old.earthquake());
            queue(sql, old.earthquake(), old.version(), old.occurredAt(), 0, old.updatingSince());
        }
    }

    static boolean isUpdate(Sql sql, long run) throws SQLException {
        return sql.first("select from earthquake_runs where id = ? and updating_since is not null", row -> true, run)
                .isPresent();
    }

    /** Makes room for another current run. */
    private static void replace(Sql sql, long earthquake) throws SQLException {
        // Without the row's lock the run could finish between the next two statements, and no results would be kept.
        sql.execute("select from earthquake_runs where earthquake = ? for no key update", earthquake);
        sql.execute(
                "update earthquake_runs run set kept_for = earthquake, earthquake = null where earthquake = ? and "
                        + isIn(Set.of(RunState.FINISHED, RunState.ALERTED)),
                earthquake);
        apply(sql, RunTransition.SUPERSEDE, "earthquake = ?", earthquake);
    }

    /** Supersedes the earthquake's current run, and the one that is kept for readers. The caller holds the {@link #lock}. */
    public static void supersede(Sql sql, long earthquake) throws SQLException {
        apply(sql, RunTransition.SUPERSEDE, "earthquake = ?", earthquake);
        apply(sql, RunTransition.SUPERSEDE, "kept_for = ?", earthquake);
    }

    /** Replaces a run that cannot be finished, unless it has been finished or replaced meanwhile. */
    static void restart(Sql sql, long run) throws SQLException {

        lock(sql);
        Optional<Earlier> found = sql.first(
                "select earthquake, version, occurred_at, attempt, updating_since from earthquake_runs where id = ?",
                Earlier::read,
                run);
        if (found.isPresent() && apply(sql, RunTransition.RESTART, "id = ?", run)) {
            Earlier old = found.get();
            queue(sql, old.earthquake(), old.version(), old.occurredAt(), old.attempt() + 1, old.updatingSince());
        }
    }

    /**
     * Keeps every run from storing a batch, raising alerts or taking a snapshot until the transaction ends. Queued runs
     * are restarted, since a dispatcher may hold a snapshot for one already.
     */
    static void holdUnsettled(Sql sql) throws SQLException {
        lock(sql);
        // The newest first, which is the order in which a run that finishes locks itself and the one that it replaces.
        sql.execute("select from earthquake_runs where not settled order by id desc for no key update");
        for (long run : sql.list(
                "select id from earthquake_runs run where " + isIn(Set.of(RunState.QUEUED)), row -> row.getLong(1))) {
            restart(sql, run);
        }
    }

    /** Whether a run with a snapshot from before this time may still store batches. */
    public static boolean anyUnfinishedSince(Sql sql, Instant time) throws SQLException {
        return sql.first(
                        "select from earthquake_runs run where " + UNFINISHED + " and as_of <= ? limit 1",
                        row -> true,
                        time)
                .isPresent();
    }

    /** False if the run is no longer queued. */
    static boolean beginSending(Sql sql, long run) throws SQLException {
        return apply(sql, RunTransition.BEGIN_SENDING, "id = ?", run);
    }

    /** False if the run was superseded meanwhile. */
    static boolean endSending(Sql sql, long run, int batches) throws SQLException {
        return apply(sql, RunTransition.END_SENDING, "id = ?", batches, run);
    }

    static void fail(Sql sql, long run, String error) throws SQLException {
        apply(sql, RunTransition.FAIL, "id = ?", error, run);
        announce(sql);
    }

    /**
     * Notes that a batch's results are about to be stored, and keeps the run from being deleted meanwhile. False for a
     * second delivery of the batch, or if the run is superseded.
     */
    public static boolean claimBatch(Sql sql, long run, int number, BatchPlace place) throws SQLException {
        return sql.execute("""
                        insert into earthquake_batches
                        select id, ?, ?, ? from earthquake_runs where id = ? and earthquake is not null for key share
                        on conflict do nothing
                        """, number, place.partition(), place.offset(), run) > 0;
    }

    /** Where the run's stored batches lie, in the order of the topic. One that an earlier release stored has -1. */
    static List<BatchPlace> batchPlaces(Sql sql, long run) throws SQLException {
        return sql.list(
                "select coalesce(origin_partition, -1), origin_offset from earthquake_batches where run = ? order by 1, 2",
                row -> new BatchPlace(row.getInt(1), row.getLong(2)),
                run);
    }

    /** Whether an unfinished run has made progress this lately. */
    public static boolean anyMovedWithin(Sql sql, Duration time) throws SQLException {
        return sql.first(
                        "select from earthquake_runs run where "
                                + isIn(Set.of(RunState.QUEUED, RunState.SENDING, RunState.SENT))
                                + " and moved_at > now() - make_interval(secs => ?) limit 1",
                        row -> true,
                        (double) time.toSeconds())
                .isPresent();
    }

    /** Counts a claimed batch as stored, and locks the run's row. The run keeps the first warnings that it is given. */
    public static void countStoredBatch(Sql sql, long run, byte @Nullable [] warnings) throws SQLException {
        sql.execute(
                "update earthquake_runs set stored = stored + 1, moved_at = now(), warnings = coalesce(warnings, ?) where id = ?",
                warnings,
                run);
    }

    /**
     * Finishes the run if all of its batches are sent and stored, which switches readers to it from the run that was
     * kept for them, and queues its range. The caller has just updated its row.
     */
    public static void finishIfAllStored(Sql sql, long run) throws SQLException {
        if (apply(sql, RunTransition.FINISH, "id = ? and stored = batches", run)) {
            apply(
                    sql,
                    RunTransition.SUPERSEDE,
                    "kept_for = (select earthquake from earthquake_runs where id = ?)",
                    run);
            RangeStore.queue(sql, run);
            announce(sql);
        }
    }

    /** Marks the oldest finished run as alerted, and returns it. The caller writes its alerts before it commits. */
    public static Optional<Long> claimForAlerts(Sql sql) throws SQLException {
        RunTransition transition = RunTransition.RAISE_ALERTS;
        return sql.first(
                "update earthquake_runs set " + assignments(transition.to())
                        + " where id = (select id from earthquake_runs run where " + isIn(transition.from())
                        + " and " + ALERTS_DUE + " order by id limit 1 for no key update skip locked) returning id",
                row -> row.getLong(1));
    }

    /**
     * Deletes one superseded run, and returns it so that the caller deletes its inspection list too. For up to ten
     * minutes it leaves the database to the runs that are under way.
     */
    public static Optional<Long> deleteOneSuperseded(Sql sql) throws SQLException {
        return sql.first("""
                delete from earthquake_runs where id = (
                    select id from earthquake_runs where earthquake is null and kept_for is null
                    and (moved_at < now() - interval '10 minutes' or not exists (
                        select from earthquake_runs where not settled and earthquake is not null and updating_since is null))
                    limit 1 for update skip locked)
                returning id
                """, row -> row.getLong(1));
    }

    /** The earthquake's current run. It has none until its first version is registered. */
    public static Optional<Run> current(Sql sql, long earthquake) throws SQLException {
        return sql.first(
                "select id, version, " + STATE + " from earthquake_runs run where earthquake = ?",
                row -> new Run(row.getLong(1), row.getString(2), RunState.valueOf(row.getString(3))),
                earthquake);
    }

    /** A run that has been deleted counts as superseded. */
    static RunState state(Sql sql, long run) throws SQLException {
        return sql.first(
                        "select " + STATE + " from earthquake_runs run where id = ?",
                        row -> RunState.valueOf(row.getString(1)),
                        run)
                .orElse(RunState.SUPERSEDED);
    }

    /** Real earthquakes come before drills, and older runs before newer. */
    static List<Unsent> unsent(Sql sql) throws SQLException {
        return sql.list(
                """
                select run.id, version.document from earthquake_runs run
                join earthquakes event on event.key = run.earthquake
                join earthquake_versions version on version.hash = run.version
                where\s""" + isIn(Set.of(RunState.QUEUED, RunState.SENDING)) + " order by event.drill, run.id limit 100",
                row -> new Unsent(row.getLong(1), Json.read(row.getBytes(2), EarthquakeVersion.class)));
    }

    /** The unfinished runs that have made no progress for a time, which doubles with each restart. */
    static List<Long> stalled(Sql sql, Duration after) throws SQLException {
        return sql.list(
                "select id from earthquake_runs run where " + UNFINISHED
                        + " and moved_at < now() - make_interval(secs => ? * 2 ^ least(attempt, 8))",
                row -> row.getLong(1),
                (double) after.toSeconds());
    }

    /** From the report that started a finished run to its last stored result. Empty for an update. */
    static Optional<Double> secondsTaken(Sql sql, long run) throws SQLException {
        return sql.first(
                SECONDS_SINCE_REPORT + "where run.id = ? and run.updating_since is null", row -> row.getDouble(1), run);
    }

    /** How long the oldest unfinished run has been waiting since its report; zero if there is none. */
    static double longestWaitSeconds(Sql sql) throws SQLException {
        return sql.first(
                        SECONDS_SINCE_REPORT + "where " + UNFINISHED + " order by 1 desc limit 1",
                        row -> row.getDouble(1))
                .orElse(0.0);
    }

    private static void queue(
            Sql sql, long earthquake, String version, Instant occurredAt, int attempt, @Nullable Instant updatingSince)
            throws SQLException {
        long id = WorkIds.fresh();
        sql.execute(
                "insert into earthquake_runs (id, earthquake, version, occurred_at, attempt, updating_since)"
                        + " values (?, ?, ?, ?, ?, ?::timestamptz)",
                id,
                earthquake,
                version,
                occurredAt,
                attempt,
                updatingSince);
        announce(sql);
    }

    /** False if no run matched. The values are those of the {@link #assignments}, then those of {@code which}. */
    private static boolean apply(Sql sql, RunTransition transition, String which, Object... values)
            throws SQLException {
        String statement = "update earthquake_runs run set " + assignments(transition.to()) + " where " + which
                + " and " + isIn(transition.from());
        return sql.execute(statement, values) > 0;
    }

    /** What puts a row into a state: the inverse of {@link #STATE}. */
    private static String assignments(RunState state) {
        return switch (state) {
            case QUEUED -> throw new IllegalArgumentException("Only a new run is queued");
            case SENDING -> "as_of = now(), moved_at = now()";
            case SENT -> "batches = ?, moved_at = now()";
            case FAILED -> "error = ?";
            case FINISHED -> "finished_at = now()";
            case ALERTED -> "settled = true";
            case SUPERSEDED -> "earthquake = null, kept_for = null, moved_at = now()";
        };
    }

    /** A condition on {@code run}. Where it can, it also says "not settled", so that the index of such runs is used. */
    private static String isIn(Set<RunState> states) {
        boolean unsettled = !states.contains(RunState.ALERTED) && !states.contains(RunState.SUPERSEDED);
        return (unsettled ? "not run.settled and " : "")
                + STATE
                + states.stream().sorted().map(RunState::name).collect(Collectors.joining("', '", " in ('", "')"));
    }
}
