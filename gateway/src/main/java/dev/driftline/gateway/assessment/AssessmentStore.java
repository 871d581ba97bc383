package dev.driftline.gateway.assessment;

import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Status;
import dev.driftline.gateway.http.HttpProblem;
import dev.driftline.gateway.store.Changes;
import dev.driftline.gateway.store.Columns;
import dev.driftline.gateway.store.Database;
import dev.driftline.gateway.store.Sql;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table of assessments. Writes replace and never add, so a record delivered twice leaves no trace. */
@Singleton
public class AssessmentStore {
    private static final Comparator<Assessment> PRIMARY_KEY = Result.BUILDING.thenComparing(Assessment::id);

    private static final String UPSERT =
            """
            insert into assessments as old
                (portfolio, building_id, id, revision, submitted_at, origin_partition, origin_offset, status, document)
            select portfolio, building_id, id, revision, to_timestamp(millis / 1000.0::float8), part, place, status, document
            from unnest(?::text[], ?::text[], ?::text[], ?::int8[], ?::int8[], ?::int4[], ?::int8[], ?::text[], ?::bytea[])
                as batch (portfolio, building_id, id, revision, millis, part, place, status, document)
            on conflict (portfolio, building_id, id) do update
            set revision = excluded.revision, submitted_at = excluded.submitted_at,
                origin_partition = excluded.origin_partition, origin_offset = excluded.origin_offset,
                status = excluded.status, document = excluded.document
            """ + Result.SUPERSEDES + "returning case when xmax = 0 then id end"; // xmax is 0 in a row that is new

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
        Columns<Result> batch = new Columns<>(Result.standing(results, PRIMARY_KEY));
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
                batch.bytes(Result::document));
        Changes.announce(
                sql,
                results.stream()
                        .map(Result::assessment)
                        .filter(assessment -> assessment.status() != Status.PENDING)
                        .map(assessment -> subject(assessment.id()))
                        .toList());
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
                    and coalesce(portfolio = any (?::text[]), true)
                limit 2
                """,
                row -> new StoredAssessment(row.getBoolean(1), row.getBytes(2)),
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
