package dev.driftline.gateway.portfolio.buildings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import dev.driftline.contracts.json.Json;
import dev.driftline.gateway.platform.database.Batches;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the table of buildings. */
@Singleton
public class Buildings {
    private static final TypeReference<Map<String, String>> TAGS = new TypeReference<>() {};

    private static final String SELECT = """
            select building_id, name, status, assessment_id, lat, lon, structure, currency, value, annual_loss,
                   annual_insured, expected_loss, loss_ratio, collapse, annual_deaths, loss_level, collapse_grade,
                   error, tags, %s
            from buildings where
            """.formatted(UnpricedColumns.each("#"));

    private final Database database;

    Buildings(Database database) {
        this.database = database;
    }

    /** Takes the buildings of an export. */
    @FunctionalInterface
    public interface Sink {
        void accept(Building building) throws IOException;
    }

    public BuildingPage page(BuildingFilter filter, BuildingOrder order, @Nullable String after, int limit) {
        List<Building> found = database.transaction(sql -> {
            // Portfolios differ in size a millionfold, so no one plan suits them all.
            sql.execute("set local plan_cache_mode = force_custom_plan");
            if (filter.searches() && order.key() != BuildingOrder.Key.BUILDING_ID) {
                return scan(sql, filter, order, after, limit + 1);
            }
            List<Building> buildings = new ArrayList<>();
            for (BuildingOrder.Range range : order.after(filter, after)) {
                if (buildings.size() <= limit) {
                    buildings.addAll(first(sql, range, order, limit + 1 - buildings.size()));
                }
            }
            return buildings;
        });
        return found.size() > limit
                ? new BuildingPage(found.subList(0, limit), order.token(found.get(limit - 1)))
                : new BuildingPage(found, null);
    }

    /** The first buildings of a range. The pending ones are found by their own index, and sorted in. */
    private static List<Building> first(Sql sql, BuildingOrder.Range range, BuildingOrder order, int count)
            throws SQLException {
        String select = SELECT + range.filter().condition();
        String first = " " + range.orderBy() + " limit " + count;
        List<Object> values = new ArrayList<>(range.filter().values());
        String statement;
        if (order.key() == BuildingOrder.Key.BUILDING_ID) {
            statement = select + first;
        } else if (range.mayBePending()) {
            statement = "select * from ((%1$s and %2$s%3$s) union all (%1$s and status = 'pending')) buildings%3$s"
                    .formatted(select, BuildingOrder.INDEXED_ROWS, first);
            values.addAll(range.filter().values());
        } else {
            statement = select + " and " + BuildingOrder.INDEXED_ROWS + first;
        }
        return sql.list(statement, Buildings::read, values.toArray());
    }

    /** Reads the portfolio once, in the order of its pages. Following an index to a rare match would take far longer. */
    private static List<Building> scan(
            Sql sql, BuildingFilter filter, BuildingOrder order, @Nullable String after, int count)
            throws SQLException {
        BuildingFilter rest = after == null
                ? filter
                : filter.andAny(order.after(BuildingFilter.ANY, after).stream()
                        .map(BuildingOrder.Range::filter)
                        .toList());
        return sql.list(
                SELECT + rest.condition() + " " + order.orderBy() + " limit " + count,
                Buildings::read,
                rest.values().toArray());
    }

    /** Finds a building, retired or not. */
    public Optional<Building> find(String portfolio, String buildingId) {
        return database.read(sql -> sql.first(
                SELECT + "portfolio = ? and building_id = ? and" + PurgeStore.visible("buildings"),
                Buildings::read,
                portfolio,
                buildingId));
    }

    /** The next ids under a portfolio's name, in order, whether their buildings are current, retired or deleted. */
    public static List<String> idsAfter(Sql sql, String portfolio, String after) throws SQLException {
        sql.execute("set local enable_sort = off"); // the planner may take a new portfolio for a small one
        return sql.list(
                "select building_id from buildings where portfolio = ? and building_id > ? order by building_id limit "
                        + Batches.ROWS,
                row -> row.getString(1),
                portfolio,
                after);
    }

    /** Gives the sink every building of the filter, in the caller's transaction. */
    static void stream(Sql sql, BuildingFilter filter, BuildingOrder order, Sink sink) throws SQLException {
        sql.stream(
                SELECT + filter.condition() + " " + order.orderBy(),
                row -> sink.accept(read(row)),
                filter.values().toArray());
    }

    private static Building read(ResultSet row) throws SQLException {
        return new Building(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getObject(5, Double.class),
                row.getObject(6, Double.class),
                row.getString(7),
                row.getString(8),
                row.getObject(9, Double.class),
                row.getObject(10, Double.class),
                row.getObject(11, Double.class),
                row.getObject(12, Double.class),
                row.getObject(13, Double.class),
                row.getObject(14, Double.class),
                row.getObject(15, Double.class),
                row.getString(16),
                row.getString(17),
                row.getString(18),
                tags(row.getString(19)),
                UnpricedColumns.read(row, 20));
    }

    private static @Nullable Map<String, String> tags(@Nullable String json) {
        try {
            return json == null ? null : Json.mapper().readValue(json, TAGS);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
