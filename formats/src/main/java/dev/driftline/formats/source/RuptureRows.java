package dev.driftline.formats.source;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.Degrees;
import dev.driftline.formats.table.Heading;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.UnusedColumns;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table of point ruptures. One bad row refuses the file, since the hazard would be too low without it. */
public final class RuptureRows {
    /** A table names no tectonic region, so all its ruptures are in this one. */
    static final String REGION = "All";

    private static final String[] MAGNITUDE = {"magnitude", "mag", "mw", "m"};
    private static final String[] RATE = {"annualRate", "rate", "occurrenceRate"};
    private static final String COLUMNS = "id, magnitude, lat, lon, depth, rake and annualRate";
    private static final Pattern KNOWN_COLUMN =
            Pattern.compile("id|magnitude|mag|mw|lat|latitude|lon|longitude|depth|rake|annualrate|rate");
    private static final Pattern MOMENT_MAGNITUDE = Pattern.compile("(?i)|m|mw");
    private static final Pattern PER_YEAR =
            Pattern.compile("(?i)|(1|events?)?\\h*(/|per)\\h*(a|y|yr|year|annum)|(a|y|yr|year)\\^?(-1|⁻¹)|p\\.?a\\.?");

    private final Table table;
    private final int id;
    private final int magnitude;
    private final int lat;
    private final int lon;
    private final int depth;
    private final int rake;
    private final int rate;

    private RuptureRows(Table table) {
        this.table = table;
        id = table.column("id", "ruptureId", "rupId", "eventId");
        magnitude = required(MAGNITUDE);
        lat = required("lat", "latitude");
        lon = required("lon", "longitude", "long", "lng");
        depth = required("depth", "hypoDepth");
        rake = required("rake");
        rate = required(RATE);
        requireUnit(magnitude, MOMENT_MAGNITUDE, "moment magnitudes (Mw)");
        requireUnit(rate, PER_YEAR, "events a year");
        table.belowThousand(magnitude, lat, lon, rake);
    }

    static Table open(Path file, ReadContext context) {
        return Table.open(file, context.options().table(), KNOWN_COLUMN.asMatchPredicate());
    }

    public static boolean recognises(Table table) {
        return table.column(MAGNITUDE) >= 0 && (table.column(RATE) >= 0 || table.column("rake") >= 0);
    }

    static SeismicSource read(Table table, ReadContext context) {
        context.warn(table.warnings());
        return new RuptureRows(table).read(context);
    }

    private int required(String... names) {
        int column = table.column(names);
        if (column < 0) {
            throw new UnreadableFile("A table of ruptures has the columns " + COLUMNS + ", but this one lacks "
                    + names[0] + "." + UnusedColumns.nearMisses(table, names[0]));
        }
        return column;
    }

    private void requireUnit(int column, Pattern unit, String meaning) {
        Heading heading = table.headings().get(column);
        if (!unit.matcher(heading.unit().text()).matches()) {
            throw new UnreadableFile("The column " + Problems.quote(heading.text()) + " is in "
                    + Problems.quote(heading.unit().text()) + ", but must hold " + meaning + ".");
        }
    }

    private SeismicSource read(ReadContext context) {
        UnusedColumns.report(table, IntStream.of(id, magnitude, lat, lon, depth, rake, rate), List.of("id"), context);
        Map<String, Long> lineOfId = new LinkedHashMap<>();
        List<DoubleStream.Builder> columns =
                Stream.generate(DoubleStream::builder).limit(6).toList();
        Summaries summaries = new Summaries();
        double rateSoFar = 0;
        try (Table.Rows rows = table.dataRows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (!mayBeTotal(row, rateSoFar) || !summaries.passesOver(row, 0, id, lat, lon)) {
                    String name = name(row.requireWhole(), lineOfId);
                    context.count(12 + name.length() / 4);
                    double[] figures = figures(row);
                    rateSoFar += row.number(rate);
                    IntStream.range(0, figures.length)
                            .forEach(i -> columns.get(i).add(figures[i]));
                }
            }
        }
        if (lineOfId.isEmpty()) {
            throw new UnreadableFile("The file holds no ruptures: it has a header and no rows.");
        }
        context.warn(summaries.warnings());
        List<Doubles> all = columns.stream()
                .map(column -> Doubles.of(column.build().toArray()))
                .toList();
        return new SeismicSource.RuptureTable(
                "ruptures",
                "",
                REGION,
                List.copyOf(lineOfId.keySet()),
                all.get(0),
                all.get(1),
                all.get(2),
                all.get(3),
                all.get(4),
                all.get(5));
    }

    /** A rupture may be called "Max", so a label needs a second sign: no place, or the sum of the rates above it. */
    private boolean mayBeTotal(Row row, double rateSoFar) {
        return !row.isNumber(lat)
                || !row.isNumber(lon)
                || (row.isNumber(rate) && Math.abs(row.number(rate) - rateSoFar) < 1e-3 * rateSoFar);
    }

    /** Without an id, a rupture is named by its place in the table. */
    private String name(Row row, Map<String, Long> lineOfId) {
        String name = row.text(id).isEmpty() ? String.valueOf(lineOfId.size() + 1) : row.text(id);
        Long earlier = lineOfId.put(name, row.line());
        if (earlier != null) {
            throw row.fault(id, "repeats the id " + Problems.quote(name) + " of line " + earlier);
        }
        return name;
    }

    /** In the order of a {@link SeismicSource.RuptureTable}'s columns. */
    private double[] figures(Row row) {
        return new double[] {
            row.within(magnitude, row.number(magnitude), 0, 10),
            row.degrees(lon, Degrees.LONGITUDE),
            row.degrees(lat, Degrees.LATITUDE),
            row.within(depth, kilometres(row), 0, 1000),
            row.within(rake, row.measure(rake, Quantity.ANGLE), -180, 180),
            row.within(rate, row.number(rate), 0, 1_000_000)
        };
    }

    private double kilometres(Row row) {
        boolean bare = row.isNumber(depth) && table.headings().get(depth).unit().isEmpty();
        return bare ? row.number(depth) : Unit.times(row.measure(depth, Quantity.LENGTH), 0.001);
    }
}
