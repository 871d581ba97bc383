package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reference.NtcGrid;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.Heading;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.UnusedColumns;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Table 1 of D.M. 14 January 2008, Annex B: ID, LON, LAT, and ag, F0 and Tc* for nine return periods. */
final class NtcGridFile {
    private static final int PERIODS = NtcGrid.RETURN_PERIODS.size();
    private static final List<String> PARAMETERS = List.of("ag", "f0", "tc");
    private static final Pattern NAME = Pattern.compile("(?:tr?)?(\\d*)(ag|f0|fo|tc)[a-z]*(\\d*)[a-z]*");

    private NtcGridFile() {}

    static boolean isGrid(Table table) {
        return table.column("lon", "longitude", "longitudine", "long") >= 0 && names(table) != null;
    }

    /** The row that names the parameters: the header, or the one below it. */
    private static @Nullable Row names(Table table) {
        try (Table.Rows rows = table.rows()) {
            return Stream.of(table.headerRow(), rows.next())
                    .filter(row -> row != null
                            && row.cells().stream()
                                            .filter(cell -> NAME.matcher(
                                                            Heading.of(cell).key())
                                                    .matches())
                                            .count()
                                    >= PARAMETERS.size())
                    .findFirst()
                    .orElse(null);
        }
    }

    static NtcGrid read(Table table, ReadContext context) {
        int id = table.column("id", "idnodo", "nodo", "node", "nodeid");
        int lon = table.column("lon", "longitude", "longitudine", "long");
        int lat = table.column("lat", "latitude", "latitudine");
        if (id < 0 || lat < 0) {
            throw new UnreadableFile("Italy's grid needs the columns ID, LON and LAT. The ids tell a cell's corners."
                    + UnusedColumns.nearMisses(table, "id", "lat"));
        }
        Row names = requireNonNull(names(table));
        int[][] columns = columns(names);
        table.belowThousand(lon, lat);
        Stream.of(columns).forEach(table::belowThousand);
        IntStream used =
                IntStream.concat(IntStream.of(id, lon, lat), Stream.of(columns).flatMapToInt(IntStream::of));
        UnusedColumns.report(names.cells(), used, List.of(), context);
        NtcUnits units = new NtcUnits(table, names, lon, columns);
        Summaries summaries = new Summaries();
        Map<Integer, NtcGrid.Node> nodes = new TreeMap<>();
        try (Table.Rows rows = table.rows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() > units.lastHeaderLine() && !summaries.passesOver(row, 0, id, lon)) {
                    context.countNamed("", 3L * PERIODS);
                    if (row.cells().stream().skip(names.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
                        throw row.fault(-1, "has more cells than the header");
                    }
                    NtcGrid.Node node = node(row, id, lon, lat, columns, units);
                    if (nodes.put(node.id(), node) != null) {
                        throw row.fault(id, "repeats the node " + node.id());
                    }
                }
            }
        }
        context.warn(summaries.warnings());
        requireOfficialIds(nodes);
        double perG = units.agPerG(nodes.values(), context.options().units());
        return new NtcGrid(nodes.values().stream()
                .map(n -> new NtcGrid.Node(
                        n.id(),
                        n.lon(),
                        n.lat(),
                        n.ag().map(ag -> Math.rint(ag / perG * 1e12) / 1e12),
                        n.f0(),
                        n.tcStar()))
                .toList());
    }

    /** Each parameter's column for each period: by the period in its name, or else in order. */
    private static int[][] columns(Row names) {
        List<Map<Double, Integer>> found = List.of(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
        for (int i = 0; i < names.cells().size(); i++) {
            Matcher name = NAME.matcher(Heading.of(names.text(i)).key());
            if (name.matches()) {
                Map<Double, Integer> byPeriod =
                        found.get(PARAMETERS.indexOf(name.group(2).replace("fo", "f0")));
                String digits = name.group(1).isEmpty() ? name.group(3) : name.group(1);
                double period = digits.isEmpty() ? -1 : Double.parseDouble(digits);
                // "ag in g/10" names a unit, not a period.
                boolean inOrder = (period < 0 || period == 10) && byPeriod.size() < PERIODS;
                byPeriod.put(inOrder ? NtcGrid.RETURN_PERIODS.get(byPeriod.size()) : period, i);
            }
        }
        List<Double> periods = NtcGrid.RETURN_PERIODS.stream().boxed().toList();
        if (!found.stream().allMatch(byPeriod -> List.copyOf(byPeriod.keySet()).equals(periods))) {
            throw new UnreadableFile("Italy's grid needs ag, F0 and Tc* for each of 30, 50, 72, 101, 140, 201, 475, 975"
                    + " and 2475 years, but the header on line " + names.line() + " names others.");
        }
        return found.stream()
                .map(byPeriod -> byPeriod.values().stream().mapToInt(i -> i).toArray())
                .toArray(int[][]::new);
    }

    private static NtcGrid.Node node(Row row, int id, int lon, int lat, int[][] columns, NtcUnits units) {
        double number = within(row, id, 1, 1, 1e6);
        if (number != Math.rint(number)) {
            throw row.fault(id, "must be a whole number");
        }
        Doubles ag = Doubles.generate(
                PERIODS, i -> within(row, columns[0][i], units.agFactor(), 1e-4, 10 * NtcUnits.MOST_AG));
        for (int i = 1; i < PERIODS; i++) {
            if (ag.get(i) < ag.get(i - 1)) {
                throw row.fault(columns[0][i], "must not be below the ag of the shorter return period before it");
            }
        }
        return new NtcGrid.Node(
                (int) number,
                within(row, lon, 1, 5, 20),
                within(row, lat, 1, 35, 48),
                ag,
                Doubles.generate(PERIODS, i -> within(row, columns[1][i], 1, 1, 5)),
                Doubles.generate(PERIODS, i -> within(row, columns[2][i], units.tcFactor(), 0.05, 1)));
    }

    private static double within(Row row, int column, double factor, double least, double most) {
        double value = Unit.times(row.number(column), factor);
        if (value < least || value > most) {
            throw row.fault(column, "must be " + least + " to " + most + " in Italy's grid, but is " + value);
        }
        return value;
    }

    /** Nodes that were numbered afresh would give no cells, or wrong ones. */
    private static void requireOfficialIds(Map<Integer, NtcGrid.Node> nodes) {
        if (nodes.isEmpty()) {
            throw new UnreadableFile("The grid has no nodes.");
        }
        for (NtcGrid.Node node : nodes.values()) {
            for (int step : new int[] {1, NtcGrid.ROW_LENGTH}) {
                NtcGrid.Node next = nodes.get(node.id() + step);
                if (next != null && Math.hypot(next.lon() - node.lon(), next.lat() - node.lat()) > 0.1) {
                    throw new UnreadableFile("Nodes " + node.id() + " and " + next.id() + " are neighbours by their"
                            + " ids, but lie far apart. The column ID must hold the official table's ids.");
                }
            }
        }
    }
}
