package dev.driftline.gateway.earthquake.observations;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.json.Json;
import dev.driftline.gateway.platform.database.Columns;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import dev.driftline.gateway.platform.http.PageTokens;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the tables {@code observations} and {@code observation_tallies}. An observation is kept until its
 * earthquake or its portfolio is deleted. Every method works within the caller's transaction.
 */
public final class ObservationStore {
    private static final String SAVE = """
            with added as (
                insert into observations (earthquake, drill, portfolio, building_id, seen_at_millis, received_at,
                                          origin_partition, origin_offset, sender, document)
                select ?, ?, ?, id, seen, 'epoch'::timestamptz + received * interval '1 ms', part, place, sender, document
                from unnest(?::text[], ?::int8[], ?::int8[], ?::int4[], ?::int8[], ?::text[], ?::bytea[])
                     as given (id, seen, received, part, place, sender, document)
                on conflict do nothing returning earthquake, drill, portfolio, serial),
            tallied as (
                insert into observation_tallies as old
                select earthquake, drill, portfolio, count(*), max(serial), clock_timestamp() from added group by 1, 2, 3
                on conflict (earthquake, drill, portfolio) do update set observations = old.observations + excluded.observations,
                    last_serial = excluded.last_serial, changed_at = excluded.changed_at)
            select count(*) from added
            """;

    private static final String TALLIED =
            " from observations where portfolio = ? and earthquake = any(?) and drill = ? and serial <= ? ";

    /** Of two observations with one time, the one that arrived later counts. */
    private static final String LATEST_FIRST =
            " order by building_id, seen_at_millis desc, received_at desc, origin_partition desc, origin_offset desc";

    private static final String LATEST = "select distinct on (building_id) document, seen_at_millis" + TALLIED;

    /** An observation with its place on the topic. */
    public record Arrival(
            Observation observation,
            Origin origin,
            @Nullable String sender) {
        long seenAtMillis() {
            return requireNonNullElse(observation.time(), origin.time()).toEpochMilli();
        }
    }

    private ObservationStore() {}

    /**
     * Stores observations of one portfolio and earthquake, but for those that are stored already or were on the topic
     * when either was deleted.
     *
     * @return how many were new
     */
    public static long save(Sql sql, String earthquake, boolean drill, String portfolio, List<Arrival> arrivals)
            throws SQLException {
        DeletionStore.holdOff(sql, Deletion.Subject.EARTHQUAKE);
        DeletionStore.holdOff(sql, Deletion.Subject.PORTFOLIO);
        sql.execute("select pg_advisory_xact_lock(hashtext('observations'), hashtext(?))", portfolio);
        List<Deletion.TopicEnd> deleted = Stream.concat(
                        DeletionStore.naming(sql, Deletion.Subject.EARTHQUAKE, earthquake).stream()
                                .filter(deletion -> deletion.drill() == drill),
                        DeletionStore.naming(sql, Deletion.Subject.PORTFOLIO, portfolio).stream())
                .map(Deletion::observationsEnd)
                .filter(Objects::nonNull)
                .toList();
        Columns<Arrival> rows = new Columns<>(arrivals.stream()
                .filter(arrival -> deleted.stream().noneMatch(end -> end.isAfter(arrival.origin())))
                .toList());
        return sql.list(
                        SAVE,
                        row -> row.getLong(1),
                        earthquake,
                        drill,
                        portfolio,
                        rows.texts(row -> row.observation().id()),
                        rows.longs(Arrival::seenAtMillis),
                        rows.longs(row -> row.origin().time().toEpochMilli()),
                        rows.ints(row -> row.origin().partition()),
                        rows.longs(row -> row.origin().offset()),
                        rows.texts(Arrival::sender),
                        rows.bytes(row -> Json.write(row.observation())))
                .get(0);
    }

    public static void deleteOfEarthquake(Sql sql, String[] names, boolean drill) throws SQLException {
        String which = " where earthquake = any(?) and drill = ?";
        sql.execute(
                "delete from observations" + which + " and portfolio in (select portfolio from observation_tallies"
                        + which + ")",
                names,
                drill,
                names,
                drill);
        sql.execute("delete from observation_tallies" + which, names, drill);
    }

    public static void deleteOfPortfolio(Sql sql, String portfolio) throws SQLException {
        sql.execute("delete from observations where portfolio = ?", portfolio);
        sql.execute("delete from observation_tallies where portfolio = ?", portfolio);
    }

    /** Whether a portfolio has observations of any earthquake. */
    public static boolean any(Sql sql, String portfolio) throws SQLException {
        return sql.first("select from observation_tallies where portfolio = ? limit 1", row -> true, portfolio)
                .isPresent();
    }

    /** Whether a portfolio has observations of the earthquake that has one of these names. */
    public static boolean any(Sql sql, String portfolio, String[] names, boolean drill) throws SQLException {
        return sql.first("""
            select from earthquake_names given join earthquake_names n on n.earthquake = given.earthquake
            join observation_tallies t on t.earthquake = n.name and t.drill = n.drill
            where t.portfolio = ? and given.name = any(?) and given.drill = ? limit 1
            """, row -> true, portfolio, names, drill).isPresent();
    }

    /** The present tallies of a run's earthquake, by portfolio. */
    public static List<Tally> tallies(Sql sql, long run) throws SQLException {
        return sql.list("""
                select t.portfolio, array_agg(t.earthquake), t.drill, sum(t.observations), max(t.last_serial)
                from earthquake_runs run join earthquake_names n on n.earthquake = coalesce(run.earthquake, run.kept_for)
                join observation_tallies t on t.earthquake = n.name and t.drill = n.drill
                where run.id = ? group by 1, 3 order by 1
                """, Tally::read, run);
    }

    /** The latest observation of each building, by its id. */
    public static Map<String, Inspection.Observed> latest(Sql sql, Tally tally) throws SQLException {
        return read(sql, LATEST + LATEST_FIRST, values(tally).toArray());
    }

    /** The same, for some buildings. */
    public static Map<String, Inspection.Observed> latest(Sql sql, Tally tally, String[] ids) throws SQLException {
        return read(
                sql,
                LATEST + "and building_id = any(?)" + LATEST_FIRST,
                Stream.concat(values(tally), Stream.<Object>of((Object) ids)).toArray());
    }

    public static Set<String> buildingIds(Sql sql, Tally tally) throws SQLException {
        return new HashSet<>(sql.list(
                "select building_id" + TALLIED,
                row -> row.getString(1),
                values(tally).toArray()));
    }

    /**
     * A page of all that some tallies count, whether or not a later observation has replaced it.
     *
     * @param building null for all
     */
    public static ReceivedObservation.Page page(
            Sql sql, List<Tally> tallies, @Nullable String building, @Nullable String after, int limit)
            throws SQLException {
        record Found(long serial, ReceivedObservation item) {}
        List<String> from = after == null ? List.of("", "", "0") : PageTokens.read(after, 3);
        if (!from.get(2).matches("\\d{1,18}")) {
            throw PageTokens.invalid();
        }
        List<Found> found = new ArrayList<>();
        for (Tally tally : tallies) {
            if (found.size() <= limit) {
                found.addAll(sql.list(
                        "select serial, document, received_at, sender" + TALLIED
                                + "and coalesce(building_id = ?, true) and (portfolio, building_id, serial) > (?, ?, ?) order by building_id, serial limit ?",
                        row -> new Found(
                                row.getLong(1),
                                new ReceivedObservation(
                                        Json.read(row.getBytes(2), Observation.class),
                                        row.getTimestamp(3).toInstant(),
                                        row.getString(4))),
                        Stream.concat(
                                        values(tally),
                                        Stream.<@Nullable Object>of(
                                                building,
                                                from.get(0),
                                                from.get(1),
                                                Long.parseLong(from.get(2)),
                                                limit + 1))
                                .toArray()));
            }
        }
        String next = null;
        if (found.size() > limit) {
            Found last = found.get(limit - 1);
            next = PageTokens.write(
                    last.item().observation().portfolio(),
                    last.item().observation().id(),
                    last.serial());
        }
        return new ReceivedObservation.Page(
                found.stream().limit(limit).map(Found::item).toList(), next);
    }

    private static Stream<Object> values(Tally tally) {
        return Stream.of(tally.portfolio(), tally.names().toArray(String[]::new), tally.drill(), tally.lastSerial());
    }

    private static Map<String, Inspection.Observed> read(Sql sql, String statement, Object[] values)
            throws SQLException {
        Map<String, Inspection.Observed> latest = new LinkedHashMap<>();
        sql.stream(
                statement,
                row -> {
                    Observation given = Json.read(row.getBytes(1), Observation.class);
                    latest.put(
                            given.id(),
                            new Inspection.Observed(
                                    given.state(),
                                    given.tag(),
                                    requireNonNullElse(given.time(), Instant.ofEpochMilli(row.getLong(2))),
                                    given.inspector(),
                                    given.note(),
                                    Boolean.TRUE.equals(given.random())));
                },
                values);
        return latest;
    }
}
