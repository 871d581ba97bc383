package dev.driftline.gateway.earthquake.runs;

import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tables {@code earthquake_ranges}, {@code earthquake_samples} and {@code earthquake_terms}. A range belongs to one run, and goes with
 * it, so none is ever shown beside another run's figures. Every method works within the caller's transaction.
 */
public final class RangeStore {
    private static final int PORTFOLIOS_PER_READ = 32;

    /** What is kept of one portfolio. */
    public record Samples(int samples, SampleTotals totals, List<Warning> warnings) {}

    /** How a run's range stands. */
    public record State(Status status, @Nullable String error) {}

    /** Whether treaties act on a portfolio's range, and what is to be said of its terms. */
    public record TermsNotes(boolean treaties, List<Warning> warnings) {}

    private RangeStore() {}

    /** The portfolios of which a run has assessed any building, by name. */
    public static List<String> reached(Sql sql, long run) throws SQLException {
        return sql.list(
                "select portfolio from earthquake_portfolios where run = ? and sent > 0 order by 1",
                row -> row.getString(1),
                run);
    }

    /** Keeps the notes of a freeze, by portfolio, in place of those of an earlier attempt. */
    public static void saveNotes(Sql sql, long run, Map<String, TermsNotes> notes) throws SQLException {
        takeNotes(sql, run);
        for (Map.Entry<String, TermsNotes> own : notes.entrySet()) {
            sql.execute("""
                    insert into earthquake_terms
                    select run, portfolio, ? from earthquake_portfolios where run = ? and portfolio = ? for key share
                    """, Json.write(own.getValue()), run, own.getKey());
        }
    }

    /** Removes the notes, and returns them. */
    public static Map<String, TermsNotes> takeNotes(Sql sql, long run) throws SQLException {
        return sql
                .list(
                        "delete from earthquake_terms where run = ? returning portfolio, notes",
                        row -> Map.entry(row.getString(1), Json.read(row.getBytes(2), TermsNotes.class)),
                        run)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static void queue(Sql sql, long run) throws SQLException {
        sql.execute("insert into earthquake_ranges (run, status) values (?, 'pending') on conflict do nothing", run);
    }

    /** The runs that readers see and whose range is pending. Real earthquakes come before drills. */
    public static List<Long> pending(Sql sql) throws SQLException {
        return sql.list("""
                select run.id from earthquake_ranges r join earthquake_runs run on run.id = r.run
                join earthquakes event on event.key = coalesce(run.earthquake, run.kept_for)
                where r.status = 'pending' order by event.drill, run.id
                """, row -> row.getLong(1));
    }

    /**
     * Ends a pending range, and keeps its run from being deleted until the transaction ends.
     *
     * @param error null if it is done
     * @return false if it was not pending
     */
    public static boolean end(Sql sql, long run, @Nullable String error) throws SQLException {
        sql.execute("select from earthquake_runs where id = ? for key share", run);
        RunStore.announce(sql);
        return sql.execute(
                        "update earthquake_ranges set status = ?, error = ? where run = ? and status = 'pending'",
                        (error == null ? Status.DONE : Status.FAILED).label(),
                        error,
                        run)
                > 0;
    }

    /** Stores nothing for a portfolio that has been deleted meanwhile. */
    public static void save(Sql sql, long run, String portfolio, Samples samples) throws SQLException {
        sql.execute("""
                insert into earthquake_samples
                select run, portfolio, ? from earthquake_portfolios where run = ? and portfolio = ? for key share
                """, Json.write(samples), run, portfolio);
    }

    /** Empty for a run that has not finished. */
    public static Optional<State> state(Sql sql, long run) throws SQLException {
        return sql.first(
                "select upper(status), error from earthquake_ranges where run = ?",
                row -> new State(Status.valueOf(row.getString(1)), row.getString(2)),
                run);
    }

    /**
     * The portfolios that have samples, by name.
     *
     * @param within null for all
     */
    public static List<String> portfolios(Sql sql, long run, String @Nullable [] within) throws SQLException {
        return sql.list(
                "select portfolio from earthquake_samples"
                        + " where run = ? and coalesce(portfolio = any(?::text[]), true) order by 1",
                row -> row.getString(1),
                run,
                within);
    }

    public static void forEach(Sql sql, long run, List<String> portfolios, Consumer<Samples> sink) throws SQLException {
        sql.stream(
                PORTFOLIOS_PER_READ,
                "select totals from earthquake_samples where run = ? and portfolio = any(?) order by portfolio",
                row -> sink.accept(Json.read(row.getBytes(1), Samples.class)),
                run,
                portfolios.toArray(String[]::new));
    }
}
