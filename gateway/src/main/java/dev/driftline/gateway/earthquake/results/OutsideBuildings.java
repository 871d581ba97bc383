package dev.driftline.gateway.earthquake.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import net.jpountz.xxhash.XXHash64;
import net.jpountz.xxhash.XXHashFactory;

/**
 * Lists the buildings outside a finished run's shaking, within the caller's snapshot. A run stores nothing of them: they
 * are the buildings of its snapshot that have no line.
 *
 * <p>No index finds a line by its building. So the first page reads all of a portfolio's lines, and caches a 64-bit hash
 * of each id for the later pages, on any thread. Beside a million lines, a building has a chance of 5e-14 of being
 * mistaken for one of them.
 */
final class OutsideBuildings {
    private static final int CACHED_IDS = 4_000_000;
    private static final int BUILDINGS_PER_FETCH = 5_000;
    private static final XXHash64 HASH = XXHashFactory.safeInstance().hash64();

    /** Until a run is finished, a building without a line may yet get one. */
    private static final String PORTFOLIOS = """
            select portfolio, as_of from earthquake_portfolios p join earthquake_runs run on run.id = p.run
            where p.run = ? and finished_at is not null and portfolio >= ? and %s
                and (buildings > coalesce(sent, 0) or exists (
                    select from earthquake_totals t where t.run = p.run and t.portfolio = p.portfolio and outside > 0))
            order by portfolio
            """.formatted(PortfolioScope.SQL);

    private static final String BUILDINGS = """
            select building_id, lat, lon from buildings b
            where portfolio = ? and building_id > ?
                and coalesce(first_seen, submitted_at) <= ? and (status <> 'retired' or submitted_at > ?) and %s
            order by building_id limit %d
            """.formatted(PurgeStore.visible("b"), BUILDINGS_PER_FETCH);

    private static final Cache<Part, long[]> LISTED = Caches.weighing(CACHED_IDS, (part, ids) -> 50L + ids.length);

    /** One portfolio's part of a run. */
    private record Part(long run, String portfolio, OffsetDateTime asOf) {}

    private OutsideBuildings() {}

    /** The next ones after a place, by portfolio and id. */
    static List<StoredLine> next(Sql sql, long run, PortfolioScope scope, Place after, int limit) throws SQLException {
        List<StoredLine> outside = new ArrayList<>();
        for (Part part : sql.list(
                PORTFOLIOS,
                row -> new Part(run, row.getString(1), row.getObject(2, OffsetDateTime.class)),
                run,
                after.portfolio(),
                scope.parameter())) {
            long[] listed = listedIds(sql, part);
            String afterId = part.portfolio().equals(after.portfolio()) ? after.buildingId() : "";
            List<StoredLine> buildings;
            do {
                buildings = buildings(sql, part, afterId);
                for (StoredLine building : buildings) {
                    afterId = building.place().buildingId();
                    if (Arrays.binarySearch(listed, hash(afterId)) < 0) {
                        outside.add(building);
                    }
                    if (outside.size() == limit) {
                        return outside;
                    }
                }
            } while (buildings.size() == BUILDINGS_PER_FETCH);
        }
        return outside;
    }

    private static List<StoredLine> buildings(Sql sql, Part part, String afterId) throws SQLException {
        return sql.list(
                BUILDINGS,
                row -> new StoredLine(
                        new Place(Place.OUTSIDE, row.getString(1), part.portfolio()),
                        StoredLines.number(row, "lat"),
                        StoredLines.number(row, "lon"),
                        Exclusions.OUTSIDE,
                        null),
                part.portfolio(),
                afterId,
                part.asOf(),
                part.asOf());
    }

    private static long[] listedIds(Sql sql, Part part) throws SQLException {
        long[] ids = LISTED.getIfPresent(part);
        if (ids == null) {
            LongStream.Builder hashes = LongStream.builder();
            StoredLines.forEach(
                    sql,
                    part.run(),
                    PortfolioScope.of(List.of(part.portfolio())),
                    line -> hashes.add(hash(line.place().buildingId())));
            ids = hashes.build().sorted().toArray();
            LISTED.put(part, ids);
        }
        return ids;
    }

    private static long hash(String buildingId) {
        byte[] bytes = buildingId.getBytes(UTF_8);
        return HASH.hash(bytes, 0, bytes.length, 0);
    }
}
