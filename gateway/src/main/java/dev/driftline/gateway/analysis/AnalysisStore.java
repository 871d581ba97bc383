package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.json.Json;
import dev.driftline.gateway.analysis.jobs.JobKind;
import dev.driftline.gateway.analysis.jobs.JobStore;
import dev.driftline.gateway.platform.database.Batches;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.http.HttpProblem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Writes the table {@code analyses}. Every method works within the caller's transaction. Deleting an analysis only takes
 * it from its portfolio, which is quick and cancels its job. Its row and its tables are removed later.
 */
public final class AnalysisStore {
    private static final String SELECT = "select key, version, document from analyses ";
    private static final String PENDING = " status = 'pending' and portfolio is not null ";

    private AnalysisStore() {}

    /** The subject of {@link Changes} for the freeze, the end or the deletion of any of a portfolio's analyses. */
    static String subject(String portfolio) {
        return "analyses of " + portfolio;
    }

    /**
     * False if the id is taken.
     *
     * @param request as it was sent, by which a repeated request is told from another
     */
    static boolean create(Sql sql, StoredAnalysis analysis, byte[] request) throws SQLException {
        AnalysisResult result = analysis.result();
        JobKind.ANALYSIS.announce(sql);
        return sql.execute(
                        """
                        insert into analyses (portfolio, id, status, version, request, document) values (?, ?, ?, ?, ?, ?)
                        on conflict do nothing
                        """,
                        result.portfolio(),
                        result.id(),
                        result.status().label(),
                        analysis.version(),
                        request,
                        Json.write(result))
                > 0;
    }

    /** The request with which an analysis was created. */
    static Optional<AnalysisRequest> request(Sql sql, String portfolio, String id) throws SQLException {
        return sql.first(
                "select request from analyses where portfolio = ? and id = ?",
                row -> Json.read(row.getBytes(1), AnalysisRequest.class),
                portfolio,
                id);
    }

    /**
     * An analysis with its progress.
     *
     * @throws HttpProblem 404
     */
    static StoredAnalysis require(Sql sql, String portfolio, String id) throws SQLException {
        return withProgress(
                sql,
                sql.first(SELECT + "where portfolio = ? and id = ?", AnalysisStore::read, portfolio, id)
                        .orElseThrow(() -> unknown(id)));
    }

    static HttpProblem unknown(String id) {
        return HttpProblem.notFound("This portfolio has no analysis " + Problems.quote(id) + ".");
    }

    /** The latest analyses below a key, with their progress. */
    static List<StoredAnalysis> before(Sql sql, String portfolio, long key, int limit) throws SQLException {
        List<StoredAnalysis> page = new ArrayList<>();
        for (StoredAnalysis analysis : sql.list(
                SELECT + "where portfolio = ? and key < ? order by key desc limit ?",
                AnalysisStore::read,
                portfolio,
                key,
                limit)) {
            page.add(withProgress(sql, analysis));
        }
        return page;
    }

    /** The keys of all that are pending, the oldest first. */
    static List<Long> pending(Sql sql) throws SQLException {
        return sql.list("select key from analyses where" + PENDING + "order by key", row -> row.getLong(1));
    }

    static long countPending(Sql sql, String portfolio) throws SQLException {
        return sql.list(
                        "select count(*) from analyses where portfolio = ? and" + PENDING,
                        row -> row.getLong(1),
                        portfolio)
                .get(0);
    }

    /** Empty unless it is pending. It cannot be removed until the transaction ends, though it can be deleted. */
    static Optional<StoredAnalysis> holdPending(Sql sql, long key) throws SQLException {
        return sql.first(SELECT + "where key = ? and" + PENDING + "for key share", AnalysisStore::read, key);
    }

    /** Changes an analysis, unless it is no longer pending. */
    static void change(Sql sql, long key, UnaryOperator<StoredAnalysis> transition) throws SQLException {
        Optional<StoredAnalysis> found =
                sql.first(SELECT + "where key = ? and" + PENDING + "for no key update", AnalysisStore::read, key);
        if (found.isPresent()) {
            AnalysisResult result = transition.apply(found.get()).result();
            sql.execute(
                    "update analyses set status = ?, document = ? where key = ?",
                    result.status().label(),
                    Json.write(result),
                    key);
            Changes.announce(sql, List.of(subject(result.portfolio())));
        }
    }

    /** False if there is no such analysis. */
    static boolean delete(Sql sql, String portfolio, String id) throws SQLException {
        Changes.announce(sql, List.of(subject(portfolio)));
        return hide(sql, "portfolio = ? and id = ?", portfolio, id) > 0;
    }

    public static void deleteOfPortfolio(Sql sql, String portfolio) throws SQLException {
        Changes.announce(sql, List.of(subject(portfolio)));
        hide(sql, "portfolio = ?", portfolio);
    }

    /** Deletes some of those that have ended and were created before a time, and says how many. */
    public static int expireSome(Sql sql, Instant before) throws SQLException {
        return hide(
                sql,
                Batches.some("analyses", "portfolio is not null and status <> 'pending' and created_at < ?"),
                before);
    }

    /** Removes one deleted analysis with its tables. False if there is none. */
    static boolean removeOneDeleted(Sql sql) throws SQLException {
        return sql.execute("""
                        delete from analyses
                        where key = (select key from analyses where portfolio is null limit 1 for update skip locked)
                        """) > 0;
    }

    private static int hide(Sql sql, String which, Object... values) throws SQLException {
        int hidden = sql.execute("update analyses set portfolio = null where " + which, values);
        if (hidden > 0) {
            JobKind.ANALYSIS.announce(sql);
        }
        return hidden;
    }

    private static StoredAnalysis withProgress(Sql sql, StoredAnalysis analysis) throws SQLException {
        return analysis.isPending()
                ? analysis.withProgress(JobStore.progress(sql, JobKind.ANALYSIS, analysis.key()))
                : analysis;
    }

    private static StoredAnalysis read(ResultSet row) throws SQLException {
        return new StoredAnalysis(row.getLong(1), row.getString(2), Json.read(row.getBytes(3), AnalysisResult.class));
    }
}
