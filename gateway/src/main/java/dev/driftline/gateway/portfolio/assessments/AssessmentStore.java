package dev.driftline.gateway.portfolio.assessments;

import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Status;
import dev.driftline.gateway.platform.database.BinaryCopy;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Columns;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.PageRange;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.DeletedBuildings;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import dev.driftline.gateway.platform.http.HttpProblem;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of the table {@code assessments}, in its caller's transaction. A result replaces its assessment's row
 * only if it is at least as recent, so a record that is delivered twice changes nothing.
 */
@Singleton
public class AssessmentStore {
    private static final Comparator<Assessment> PRIMARY_KEY = Result.BUILDING.thenComparing(Assessment::id);

    private static final String COLUMNS =
            "(portfolio, building_id, id, revision, submitted_at, origin_partition, origin_offset, status, document)";

    /** COPY takes new rows more cheaply than an upsert, once there are enough to pay for looking first. */
    private static final int FEWEST_COPIED = 32;

    private static final int BYTES_BESIDE_DOCUMENT = 200;

    private static final String ANY_STORED =
            "select from" + Columns.table("portfolio text, building_id text, id text") + """
            where exists (
                select from assessments a
                where a.portfolio = batch.portfolio and a.building_id = batch.building_id and a.id = batch.id offset 0)
            limit 1
            """;

    private static final String UPSERT = "insert into assessments as old " + COLUMNS + """
            select portfolio, building_id, id, revision, to_timestamp(millis / 1000.0::float8), part, place, status, document
            from""" + Columns.table("""
            portfolio text, building_id text, id text, revision int8, millis int8, part int4, place int8,
            status text, document bytea
            """) + """
            on conflict (portfolio, building_id, id) do update
            set revision = excluded.revision, submitted_at = excluded.submitted_at,
                origin_partition = excluded.origin_partition, origin_offset = excluded.origin_offset,
                status = excluded.status, document = excluded.document, stored_at = now()
            """
            + Result.SUPERSEDES + "returning case when xmax = 0 then id end"; // xmax is 0 in a row that is new

    private final Database database;

    AssessmentStore(Database database) {
        this.database = database;
    }

    /** The subject of {@link Changes} for an assessment. */
    static String subject(String id) {
        return "assessment " + id;
    }

    /** Stores results, pending or finished, and returns the ids of those that had no row before. */
    Set<String> save(Sql sql, List<Result> results) throws SQLException {
        List<Result> current = Result.latest(results, PRIMARY_KEY);
        List<byte[]> documents =
                StoredDocuments.of(current.stream().map(Result::document).toList());
        Set<String> firstIds = current.size() >= FEWEST_COPIED && areNew(sql, current)
                ? copy(sql, current, documents)
                : upsert(sql, current, documents);
        Changes.announce(
                sql,
                results.stream()
                        .map(Result::assessment)
                        .filter(assessment -> assessment.status() != Status.PENDING)
                        .map(assessment -> subject(assessment.id()))
                        .toList());
        return firstIds;
    }

    void remove(Sql sql, DeletedBuildings buildings) throws SQLException {
        buildings.remove(sql, "delete from assessments");
    }

    /** Deletes old assessments that a later one has superseded. They stay while that one is pending. */
    public static int expireHistory(Sql sql, PageRange pages, Instant before) throws SQLException {
        return pages.execute(sql, """
                delete from assessments a where stored_at < ? and (
                    select b.assessment_id <> a.id and b.status <> 'pending' from buildings b
                    where b.portfolio = a.portfolio and b.building_id = a.building_id)""", before);
    }

    private static boolean areNew(Sql sql, List<Result> results) throws SQLException {
        Snapshots.useIndexes(sql);
        Columns<Result> batch = new Columns<>(results);
        return sql.first(
                        ANY_STORED,
                        row -> true,
                        batch.texts(result -> result.assessment().portfolio()),
                        batch.texts(result -> result.assessment().buildingId()),
                        batch.texts(result -> result.assessment().id()))
                .isEmpty();
    }

    /** If another writer adds one of the rows meanwhile, this fails, and the caller tries the halves of its batch. */
    private static Set<String> copy(Sql sql, List<Result> results, List<byte[]> documents) throws SQLException {
        BinaryCopy rows = new BinaryCopy(documents.stream()
                .mapToInt(document -> document.length + BYTES_BESIDE_DOCUMENT)
                .sum());
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < results.size(); i++) {
            Result result = results.get(i);
            Assessment assessment = result.assessment();
            ids.add(assessment.id());
            rows.row(9)
                    .text(assessment.portfolio())
                    .text(assessment.buildingId())
                    .text(assessment.id())
                    .int8(result.revision())
                    .timestamp(result.origin().time())
                    .int4(result.origin().partition())
                    .int8(result.origin().offset())
                    .text(assessment.status().label())
                    .bytes(documents.get(i));
        }
        rows.run(sql, "copy assessments " + COLUMNS);
        return ids;
    }

    private static Set<String> upsert(Sql sql, List<Result> results, List<byte[]> documents) throws SQLException {
        Columns<Result> batch = new Columns<>(results);
        List<String> written = sql.list(
                UPSERT,
                row -> row.getString(1),
                batch.texts(result -> result.assessment().portfolio()),
                batch.texts(result -> result.assessment().buildingId()),
                batch.texts(result -> result.assessment().id()),
                batch.longs(Result::revision),
                batch.longs(result -> result.origin().time().toEpochMilli()),
                batch.ints(result -> result.origin().partition()),
                batch.longs(result -> result.origin().offset()),
                batch.texts(result -> result.assessment().status().label()),
                documents.toArray(byte[][]::new));
        return written.stream().filter(Objects::nonNull).collect(Collectors.toSet());
    }

    /**
     * Finds an assessment. The portfolio and the building are needed only where producers have reused an id.
     *
     * @param within the only portfolios to look in, or null for all
     * @throws HttpProblem if the id is that of several buildings
     */
    public Optional<StoredAssessment> find(
            String id, @Nullable String portfolio, @Nullable String buildingId, @Nullable Set<String> within) {
        String[] visible = within == null ? null : within.toArray(String[]::new);
        List<StoredAssessment> found = database.read(sql -> sql.list(
                """
                select status <> 'pending', document from assessments
                where id = ? and portfolio = coalesce(?, portfolio) and building_id = coalesce(?, building_id)
                    and coalesce(portfolio = any (?::text[]), true) and""" + PurgeStore.visible("assessments") + "limit 2",
                row -> new StoredAssessment(row.getBoolean(1), StoredDocuments.json(row.getBytes(2))),
                id,
                portfolio,
                buildingId,
                visible));
        if (found.size() > 1) {
            throw new HttpProblem(
                    409, "Submissions of several buildings used this id. Add ?portfolio= or ?buildingId= to choose.");
        }
        return found.stream().findFirst();
    }
}
