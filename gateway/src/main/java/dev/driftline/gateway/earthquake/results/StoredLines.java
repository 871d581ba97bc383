package dev.driftline.gateway.earthquake.results;

import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.gateway.platform.database.Columns;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.PriorityQueue;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Reads a run's stored lines, within the caller's transaction. They are in {@link LineBlock}s, or in the rows of release
 * 0.1.0. A run that was under way during the upgrade has both.
 */
public final class StoredLines {
    private static final int BLOCKS_PER_FETCH = 64;

    /** Every query starts from the run's portfolios, which leaves out those that were deleted. */
    private static final String EACH_PORTFOLIO =
            " from (select run, portfolio from earthquake_portfolios where run = ? and" + PortfolioScope.SQL
                    + ") p cross join lateral ";

    private static final String BLOCKS =
            " from earthquake_result_blocks b where b.run = p.run and b.portfolio = p.portfolio ";

    private static final String ROWS =
            "select * from earthquake_results r where r.run = p.run and r.portfolio = p.portfolio ";

    private static final String ALL_BLOCKS =
            "select p.portfolio, b.lines" + EACH_PORTFOLIO + "(select lines" + BLOCKS + "offset 0) b";

    private static final String ALL_ROWS = "select r.*" + EACH_PORTFOLIO + "(" + ROWS + "offset 0) r";

    private static final String BLOCKS_ACROSS =
            "select p.portfolio, b.lines" + EACH_PORTFOLIO + "(select lines" + BLOCKS + """
            and first_rank between ? and ? and (first_rank, first_id, b.portfolio) <= (?, ?, ?)
            and (last_rank, last_id, b.portfolio) > (?, ?, ?) offset 0) b""";

    private static final String BLOCKS_AFTER =
            "select b.*, p.portfolio" + EACH_PORTFOLIO + "(select first_rank, first_id" + BLOCKS + """
            and (first_rank, first_id) >= (?, ?) and first_rank <= ? and (first_rank, first_id, b.portfolio) > (?, ?, ?)
            order by 1, 2 limit ?) b order by 1, 2, 3 limit ?""";

    private static final String ROWS_AFTER = "select r.*" + EACH_PORTFOLIO + "(" + ROWS + """
            and (rank, building_id) >= (?, ?) and rank <= ? and (rank, building_id, r.portfolio) > (?, ?, ?)
            order by rank, building_id limit ?) r order by r.rank, r.building_id, r.portfolio limit ?""";

    private static final String BLOCKS_BY_START =
            """
            select p.portfolio, b.lines
            from (select ?::int8 as run, * from unnest(?::float8[], ?::text[], ?::text[]) s (rank, id, portfolio)) p
            cross join lateral (select lines""" + BLOCKS + "and first_rank = p.rank and first_id = p.id offset 0) b";

    private StoredLines() {}

    /** Gives every line of some portfolios, in no order. */
    public static void forEach(Sql sql, long run, PortfolioScope scope, Consumer<StoredLine> sink) throws SQLException {
        sql.stream(ALL_BLOCKS, row -> readBlock(row, sink), run, scope.parameter());
        sql.stream(ALL_ROWS, row -> sink.accept(readRow(row)), run, scope.parameter());
    }

    /**
     * The next lines after a place, in order. It reads the blocks that span the place, and then those that start after
     * it, until the next one starts too late to matter.
     */
    static List<StoredLine> next(Sql sql, long run, InspectionQuery query, Place after, int limit) throws SQLException {
        Earliest earliest = new Earliest(after, query.lastRank(), limit);
        String[] scope = query.scope().parameter();
        double rank = after.rank();
        String id = after.buildingId();
        String portfolio = after.portfolio();
        double band = LineBlock.bandStart(rank);
        sql.stream(
                BLOCKS_ACROSS,
                row -> readBlock(row, earliest),
                run,
                scope,
                band,
                rank,
                rank,
                id,
                portfolio,
                rank,
                id,
                portfolio);

        Object[] following = {run, scope, rank, id, query.lastRank(), rank, id, portfolio, limit, limit};
        sql.stream(ROWS_AFTER, row -> earliest.accept(readRow(row)), following);
        List<Place> starts = sql.list(
                BLOCKS_AFTER, row -> new Place(row.getDouble(1), row.getString(2), row.getString(3)), following);
        for (int from = 0; from < starts.size() && earliest.hasRoomFor(starts.get(from)); from += BLOCKS_PER_FETCH) {
            Columns<Place> wanted =
                    new Columns<>(starts.subList(from, Math.min(starts.size(), from + BLOCKS_PER_FETCH)));
            sql.stream(
                    BLOCKS_BY_START,
                    row -> readBlock(row, earliest),
                    run,
                    wanted.doubles(Place::rank),
                    wanted.texts(Place::buildingId),
                    wanted.texts(Place::portfolio));
        }
        return earliest.inOrder();
    }

    /** Keeps the earliest of the lines that come after a place, up to a last rank. */
    private static final class Earliest implements Consumer<StoredLine> {
        private final Place after;
        private final double lastRank;
        private final int limit;
        private final PriorityQueue<StoredLine> latestFirst = new PriorityQueue<>(StoredLine.ORDER.reversed());

        Earliest(Place after, double lastRank, int limit) {
            this.after = after;
            this.lastRank = lastRank;
            this.limit = limit;
        }

        boolean hasRoomFor(Place place) {
            return latestFirst.size() < limit
                    || place.compareTo(latestFirst.element().place()) < 0;
        }

        @Override
        public void accept(StoredLine line) {
            Place place = line.place();
            if (place.compareTo(after) > 0 && place.rank() <= lastRank && hasRoomFor(place)) {
                if (latestFirst.size() == limit) {
                    latestFirst.remove();
                }
                latestFirst.add(line);
            }
        }

        List<StoredLine> inOrder() {
            return latestFirst.stream().sorted(StoredLine.ORDER).toList();
        }
    }

    private static void readBlock(ResultSet row, Consumer<StoredLine> sink) throws SQLException {
        LineBlock.read(row.getString(1), row.getBytes(2), sink);
    }

    private static StoredLine readRow(ResultSet row) throws SQLException {
        Place place = new Place(row.getDouble("rank"), row.getString("building_id"), row.getString("portfolio"));
        double lat = number(row, "lat");
        double lon = number(row, "lon");
        if (place.rank() >= Place.NOT_ASSESSED) {
            return new StoredLine(
                    place, lat, lon, new Warning(row.getString("reason_code"), row.getString("reason")), null);
        }
        StoredLine.Figures figures = new StoredLine.Figures(
                row.getObject("model", UUID.class),
                row.getFloat("median"),
                row.getFloat("sigma"),
                row.getInt("caveats"),
                numbers(row, "probabilities"),
                row.getString("currency"),
                number(row, "loss"),
                number(row, "insured"),
                number(row, "deaths"),
                number(row, "injuries"),
                numbers(row, "unpriced"));
        return new StoredLine(place, lat, lon, null, figures);
    }

    static double number(ResultSet row, String column) throws SQLException {
        return Packed.orNaN(row.getObject(column, Double.class));
    }

    private static double[] numbers(ResultSet row, String column) throws SQLException {
        byte[] bytes = row.getBytes(column);
        return bytes == null ? new double[0] : Packed.wrap(bytes).toArray();
    }
}
