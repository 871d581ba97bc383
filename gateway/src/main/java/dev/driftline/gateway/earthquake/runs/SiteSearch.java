package dev.driftline.gateway.earthquake.runs;

import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.gateway.platform.database.Columns;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds the buildings that an earthquake may have shaken, within one snapshot. It reads no building of another cell. */
final class SiteSearch {
    private static final Warning NOT_YET = new Warning(
            "not-yet-assessed", "The building's first assessment had not finished when the earthquake was run.");

    /** Steps through the index from each occupied cell to the next. */
    private static final String OCCUPIED = """
            with recursive occupied (cell, last) as (
                select (select min(cell) from earthquake_sites where cell between span.first and span.last), span.last
                from unnest(?::int4[], ?::int4[]) as span (first, last)
                union all
                select (select min(s.cell) from earthquake_sites s where s.cell > o.cell and s.cell <= o.last), o.last
                from occupied o where o.cell is not null)
            select cell from occupied where cell is not null
            """;

    /** "offset 0" keeps the join a loop over the cells, in their order, so that the first rows come at once. */
    private static final String IN_CELLS = """
            select site.* from unnest(?::int4[]) as wanted (cell) cross join lateral (
                select portfolio, building_id, currency, figures, model, error
                from earthquake_sites where cell = wanted.cell and""" + PurgeStore.visible("earthquake_sites") + "offset 0) site";

    private static final String WITHOUT_RESULT = """
            select portfolio, building_id, lat, lon from buildings b
            where status = 'pending' and (lat is null or lat between ? and ?) and not exists (
                select from earthquake_sites s
                where s.portfolio = b.portfolio and s.building_id = b.building_id and s.cell is not null offset 0)
            and""" + PurgeStore.visible("b");

    private static final String NAMED = """
            select site.* from unnest(?::text[]) as wanted (id) cross join lateral (
                select portfolio, building_id, currency, figures, model, error from earthquake_sites
                where portfolio = ? and building_id = wanted.id and cell is not null and""" + PurgeStore.visible("earthquake_sites") + "offset 0) site";

    /** "coalesce" keeps the cells a hashed filter, so that the portfolio is read once. */
    private static final String LEAST_HASHES = """
            select portfolio, building_id, currency, figures, model, error, hashtextextended(building_id, 0) as hash
            from earthquake_sites where portfolio = ? and coalesce(cell in (select unnest(?::int4[])), false) and""" + PurgeStore.visible("earthquake_sites") + "order by hash limit ?";

    /** Some buildings chosen at random, and the share of all that they are. */
    record Sample(List<Site> sites, double share) {}

    private SiteSearch() {}

    /** Gives each building once: the footprint's by urgency, then those that have no location or no result yet. */
    static void forEach(Sql sql, Footprint footprint, Consumer<Site> sink) throws SQLException {
        Consumer<Site> within = site -> {
            if (!site.located() || footprint.mayHold(site.lat(), site.lon())) {
                sink.accept(site);
            }
        };
        sql.execute("set local enable_bitmapscan = on");
        sql.stream(IN_CELLS, row -> within.accept(stored(row)), (Object) cells(sql, footprint));
        SiteGrid.Box box = footprint.box();
        sql.stream(
                WITHOUT_RESULT,
                row -> within.accept(notYetAssessed(row)),
                box.south() - SiteGrid.DEGREES,
                box.north() + SiteGrid.DEGREES);
    }

    /** Those of a portfolio's buildings that have these ids, wherever they are. */
    static List<Site> named(Sql sql, String portfolio, Set<String> ids) throws SQLException {
        return sql.list(NAMED, SiteSearch::stored, ids.toArray(String[]::new), portfolio);
    }

    /**
     * A portfolio's buildings in the footprint's cells whose ids have the least hashes, so it is the same each time. Hashes
     * are even over all longs, so the last one tells what share of the buildings these are.
     */
    static Sample sample(Sql sql, Footprint footprint, String portfolio, int size) throws SQLException {
        int[] located = IntStream.of(cells(sql, footprint))
                .filter(cell -> cell != SiteGrid.NOWHERE)
                .toArray();
        sql.execute("set local work_mem = '32MB'; set local enable_bitmapscan = on");
        List<Map.Entry<Site, Long>> rows =
                sql.list(LEAST_HASHES, row -> Map.entry(stored(row), row.getLong("hash")), portfolio, located, size);
        return new Sample(
                rows.stream().map(Map.Entry::getKey).toList(),
                rows.size() < size
                        ? 1
                        : 0.5 + Math.scalb((double) rows.get(size - 1).getValue(), -Long.SIZE));
    }

    private static int[] cells(Sql sql, Footprint footprint) throws SQLException {
        record Occupied(int cell, double urgency) {}
        Columns<SiteGrid.Span> spans = new Columns<>(SiteGrid.covering(footprint.box()));
        IntStream ordered = sql
                .list(OCCUPIED, row -> row.getInt(1), spans.ints(SiteGrid.Span::first), spans.ints(SiteGrid.Span::last))
                .stream()
                .sorted()
                .map(cell -> new Occupied(cell, footprint.urgency(cell)))
                .sorted(Comparator.comparingDouble(Occupied::urgency).reversed())
                .mapToInt(Occupied::cell);
        return IntStream.concat(ordered, IntStream.of(SiteGrid.NOWHERE)).toArray();
    }

    private static Site stored(ResultSet row) throws SQLException {
        return Site.of(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                Packed.wrap(row.getBytes(4)),
                row.getString(5),
                row.getString(6));
    }

    private static Site notYetAssessed(ResultSet row) throws SQLException {
        double[] figures = Figure.absent();
        Figure.LAT.set(figures, row.getObject(3, Double.class));
        Figure.LON.set(figures, row.getObject(4, Double.class));
        return new Site(row.getString(1), row.getString(2), null, Packed.of(figures), null, NOT_YET);
    }
}
