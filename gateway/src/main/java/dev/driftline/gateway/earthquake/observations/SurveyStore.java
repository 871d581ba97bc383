package dev.driftline.gateway.earthquake.observations;

import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.earthquake.survey.Findings;
import dev.driftline.gateway.platform.database.Columns;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the table {@code earthquake_surveys}: which observations each run holds, and what it found of them.
 * Every method works within the caller's transaction.
 */
public final class SurveyStore {
    private static final String WITHIN = " coalesce(portfolio = any(?::text[]), true) ";

    /** A current run that lacks some observations, and the time since the last one came. */
    public record Behind(long run, Duration quiet) {}

    private SurveyStore() {}

    /** Records the tallies of a run's snapshot. */
    public static void saveTallies(Sql sql, long run, List<Tally> tallies) throws SQLException {
        Columns<Tally> rows = new Columns<>(tallies);
        sql.execute(
                "insert into earthquake_surveys select ?, * from unnest(?::text[], ?::int8[], ?::int8[])",
                run,
                rows.texts(Tally::portfolio),
                rows.longs(Tally::observations),
                rows.longs(Tally::lastSerial));
    }

    public static void saveFindings(Sql sql, long run, String portfolio, Findings findings) throws SQLException {
        sql.execute(
                "update earthquake_surveys set findings = ? where run = ? and portfolio = ?",
                Json.write(findings),
                run,
                portfolio);
    }

    public static void deleteOfPortfolio(Sql sql, String portfolio) throws SQLException {
        sql.execute("delete from earthquake_surveys where portfolio = ?", portfolio);
    }

    /**
     * The observations that a run holds.
     *
     * @param portfolios null for all
     */
    public static List<Tally> held(Sql sql, long run, String @Nullable [] portfolios) throws SQLException {
        return sql.list("""
                select s.portfolio, array(select name from earthquake_names where earthquake = event.key), event.drill,
                       s.observations, s.last_serial
                from earthquake_surveys s join earthquake_runs run on run.id = s.run
                join earthquakes event on event.key = coalesce(run.earthquake, run.kept_for)
                where s.run = ? and""" + WITHIN, Tally::read, run, portfolios);
    }

    /**
     * What a run has found so far, by portfolio.
     *
     * @param portfolios null for all
     */
    public static List<Map.Entry<String, Findings>> findings(Sql sql, long run, String @Nullable [] portfolios)
            throws SQLException {
        return sql.list(
                "select portfolio, findings from earthquake_surveys where run = ? and findings is not null and" + WITHIN
                        + "order by 1",
                row -> Map.entry(row.getString(1), Json.read(row.getBytes(2), Findings.class)),
                run,
                portfolios);
    }

    /**
     * Whether some portfolio has observations that a run does not hold.
     *
     * @param portfolios null for all
     */
    public static boolean isBehind(Sql sql, long run, String @Nullable [] portfolios) throws SQLException {
        return sql.first(
                        "select from (" + lacking("run.id = ? and" + WITHIN) + ") lacking limit 1",
                        row -> true,
                        run,
                        portfolios)
                .isPresent();
    }

    /** The finished runs that are their earthquakes' current ones, and lack some observations. */
    public static List<Behind> behind(Sql sql) throws SQLException {
        return sql.list(
                "select id, extract(epoch from clock_timestamp() - max(changed_at))::float8 * 1000 from ("
                        + lacking("run.earthquake is not null and run.finished_at is not null")
                        + ") lacking group by 1",
                row -> new Behind(row.getLong(1), Duration.ofMillis((long) row.getDouble(2))));
    }

    /** A row for each of some runs' portfolios whose tally has grown. */
    private static String lacking(String which) {
        return """
                select run.id, max(t.changed_at) as changed_at
                from observation_tallies t join earthquake_names n on n.name = t.earthquake and n.drill = t.drill
                join earthquake_runs run on run.earthquake = n.earthquake or run.kept_for = n.earthquake
                where %s group by run.id, t.portfolio
                having sum(t.observations) is distinct from (
                    select observations from earthquake_surveys s where s.run = run.id and s.portfolio = t.portfolio)
                """.formatted(which);
    }
}
