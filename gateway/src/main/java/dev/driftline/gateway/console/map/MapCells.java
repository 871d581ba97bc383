package dev.driftline.gateway.console.map;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.result.Risk;
import dev.driftline.gateway.earthquake.results.PortfolioScope;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.portfolio.buildings.BuildingFilter;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers buildings into the cells of a map, so that an answer's size depends on the screen, not on the portfolio. */
@Singleton
public class MapCells {
    private static final List<String> LEVELS =
            Stream.of(Risk.LossLevel.values()).map(Risk.LossLevel::label).toList();

    /** The placeholders are the loss levels, and the buildings' condition. */
    private static final String CELLS = """
            select count(*), avg(lat), avg(x), max(severity), min(portfolio), min(building_id)
            from (select lat, lon + case when lon < ? then 360 else 0 end + ? as x, portfolio, building_id,
                array_position('{%s}'::text[], loss_level) as severity from buildings where %s) b
            where x <= ? and lat between ? and ?
            group by floor(x / ?), floor(lat / ?)
            """;

    private static final String EXTENT = """
            select min(lat), max(lat), min(lon), max(lon), min(lon) filter (where lon >= 0), max(lon) filter (where lon < 0)
            from buildings where %s and lat is not null having count(*) > 0
            """;

    private final Database database;

    MapCells(Database database) {
        this.database = database;
    }

    /**
     * The buildings of one cell, at their mean place.
     *
     * @param level the worst loss level or priority among them; absent if none has one
     * @param pga the strongest median PGA among them, after an earthquake
     * @param buildingId present, like {@code portfolio}, where the cell holds one building
     */
    public record Cell(
            long count,
            double lat,
            double lon,
            @Nullable String level,
            @Nullable Double pga,
            @Nullable String portfolio,
            @Nullable String buildingId) {}

    /** For a view, its cells. Without one, the box around all the buildings: south, west, north, east. */
    public record Layer(List<Cell> cells, @Nullable Doubles extent) {}

    public Layer ofPortfolio(BuildingFilter filter, @Nullable MapView view) {
        if (view == null) {
            return new Layer(
                    List.of(),
                    database.read(sql -> sql.first(
                                    EXTENT.formatted(filter.condition()),
                                    MapCells::extent,
                                    filter.values().toArray()))
                            .orElse(null));
        }
        List<Object> all = new ArrayList<>(List.of(view.west() - view.turns(), view.turns()));
        all.addAll(filter.values());
        all.addAll(List.of(view.east(), view.south(), view.north(), view.cell(), view.cell()));
        return new Layer(
                database.transaction(sql -> {
                    // The planner takes each building for a cell of its own, and would sort them all.
                    sql.execute("set local enable_sort = off");
                    return sql.list(
                            CELLS.formatted(String.join(",", LEVELS), filter.condition()),
                            MapCells::cell,
                            all.toArray());
                }),
                null);
    }

    public Layer ofEarthquake(long run, PortfolioScope scope, @Nullable MapView view) {
        return database.transaction(sql -> {
            Snapshots.begin(sql);
            return view == null
                    ? EarthquakeCells.extent(sql, run, scope)
                    : EarthquakeCells.cells(sql, run, scope, view);
        });
    }

    private static Cell cell(ResultSet row) throws SQLException {
        boolean single = row.getLong(1) == 1;
        Integer severity = row.getObject(4, Integer.class);
        return new Cell(
                row.getLong(1),
                row.getDouble(2),
                row.getDouble(3),
                severity == null ? null : LEVELS.get(severity - 1),
                null,
                single ? row.getString(5) : null,
                single ? row.getString(6) : null);
    }

    private static Doubles extent(ResultSet row) throws SQLException {
        return extent(
                row.getDouble(1),
                row.getDouble(2),
                row.getDouble(3),
                row.getDouble(4),
                row.getDouble(5),
                row.getDouble(6));
    }

    /** Goes across the 180th meridian where that makes the narrower box. */
    static Doubles extent(
            double south, double north, double west, double east, double leastEastern, double mostWestern) {
        boolean across = west < 0 && east >= 0 && mostWestern + 360 - leastEastern < east - west;
        return Doubles.of(south, across ? leastEastern : west, north, across ? mostWestern + 360 : east);
    }
}
