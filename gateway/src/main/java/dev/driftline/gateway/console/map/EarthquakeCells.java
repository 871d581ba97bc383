package dev.driftline.gateway.console.map;

import dev.driftline.contracts.impact.InspectionPriority;
import dev.driftline.gateway.earthquake.results.PortfolioScope;
import dev.driftline.gateway.earthquake.results.StoredLine;
import dev.driftline.gateway.earthquake.results.StoredLines;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Gathers an earthquake's lines into the cells of a map, as {@link MapCells} has PostgreSQL gather a portfolio's rows. */
final class EarthquakeCells {
    private record Square(long column, long row) {}

    private EarthquakeCells() {}

    static MapCells.Layer extent(Sql sql, long run, PortfolioScope scope) throws SQLException {
        DoubleSummaryStatistics lats = new DoubleSummaryStatistics();
        DoubleSummaryStatistics lons = new DoubleSummaryStatistics();
        DoubleSummaryStatistics eastern = new DoubleSummaryStatistics();
        DoubleSummaryStatistics western = new DoubleSummaryStatistics();
        StoredLines.forEach(sql, run, scope, line -> {
            if (!Double.isNaN(line.lat())) {
                lats.accept(line.lat());
                lons.accept(line.lon());
                (line.lon() < 0 ? western : eastern).accept(line.lon());
            }
        });
        return new MapCells.Layer(
                List.of(),
                lats.getCount() == 0
                        ? null
                        : MapCells.extent(
                                lats.getMin(),
                                lats.getMax(),
                                lons.getMin(),
                                lons.getMax(),
                                eastern.getMin(),
                                western.getMax()));
    }

    static MapCells.Layer cells(Sql sql, long run, PortfolioScope scope, MapView view) throws SQLException {
        Set<UUID> inPga = new HashSet<>(
                sql.list("select id from earthquake_models where im = 'PGA'", row -> row.getObject(1, UUID.class)));
        Map<Square, Gathered> squares = new HashMap<>();
        StoredLines.forEach(sql, run, scope, line -> {
            double x = line.lon() + (line.lon() < view.west() - view.turns() ? 360 : 0) + view.turns();
            if (x <= view.east() && line.lat() >= view.south() && line.lat() <= view.north()) {
                Square square =
                        new Square((long) Math.floor(x / view.cell()), (long) Math.floor(line.lat() / view.cell()));
                squares.computeIfAbsent(square, empty -> new Gathered(line)).add(line, x, inPga);
            }
        });
        return new MapCells.Layer(squares.values().stream().map(Gathered::cell).toList(), null);
    }

    /** The lines of one square. A score or a PGA below 0 is none. */
    private static final class Gathered {
        private final StoredLine first;
        private long count;
        private double lats;
        private double lons;
        private double score = -1;
        private double pga = -1;

        Gathered(StoredLine first) {
            this.first = first;
        }

        void add(StoredLine line, double lon, Set<UUID> inPga) {
            count++;
            lats += line.lat();
            lons += lon;
            StoredLine.Figures figures = line.figures();
            if (figures != null) {
                score = Math.max(score, line.score());
                if (figures.median() > pga && inPga.contains(figures.model())) {
                    pga = figures.median();
                }
            }
        }

        MapCells.Cell cell() {
            return new MapCells.Cell(
                    count,
                    lats / (double) count,
                    lons / (double) count,
                    score < 0 ? null : InspectionPriority.of(score).label(),
                    pga < 0 ? null : Double.valueOf(pga),
                    count == 1 ? first.place().portfolio() : null,
                    count == 1 ? first.place().buildingId() : null);
        }
    }
}
