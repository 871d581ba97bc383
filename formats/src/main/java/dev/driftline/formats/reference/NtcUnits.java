package dev.driftline.formats.reference;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.NtcGrid;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.Heading;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import dev.driftline.formats.upload.ReadOptions;
import java.util.Collection;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The units of ag and Tc* in a copy of Italy's grid: those that its header or row of units states, or else by ag's size. */
final class NtcUnits {
    /** At 2475 years, the official table's ag runs from 0.052 to 0.62 g. These bounds leave a margin. */
    static final double MOST_AG = 0.7;

    private static final double LEAST_AG = 0.04;

    private final Row names;
    private final @Nullable Row unitsRow;
    private final Unit ag;
    private final Unit tc;

    /** {@code columns} are those of ag, of F0 and of Tc*. */
    NtcUnits(Table table, Row names, int lon, int[][] columns) {
        this.names = names;
        try (Table.Rows rows = table.rows()) {
            Row below = rows.next();
            Row row = below != null && below.line() <= names.line() ? rows.next() : below;
            unitsRow =
                    row == null || row.isNumber(lon) || IntStream.of(columns[0]).anyMatch(row::isNumber) ? null : row;
        }
        ag = stated(columns[0], Quantity.ACCELERATION);
        tc = stated(columns[2], Quantity.TIME);
    }

    private Unit stated(int[] columns, Quantity quantity) {
        Unit stated = Unit.NONE;
        for (int column : columns) {
            String name = names.text(column);
            String below = unitsRow == null ? "" : unitsRow.text(column).replaceAll("^[(\\[]|[)\\]]$", "");
            for (Heading heading : new Heading[] {Heading.of(name), new Heading(name, name, Unit.of(below))}) {
                if (heading.unit().isEmpty()) {
                    continue;
                }
                double factor = heading.factor(quantity);
                if (!stated.isEmpty() && factor != stated.factor(quantity)) {
                    throw new UnreadableFile("The column " + Problems.quote(name) + " is in "
                            + Problems.quote(heading.unit().text()) + ", but others are in "
                            + Problems.quote(stated.text()) + ".");
                }
                stated = heading.unit();
            }
        }
        return stated;
    }

    long lastHeaderLine() {
        return unitsRow == null ? names.line() : unitsRow.line();
    }

    /** The factor to g if a unit is stated, and else 1. */
    double agFactor() {
        return ag.factor(Quantity.ACCELERATION);
    }

    double tcFactor() {
        return tc.factor(Quantity.TIME);
    }

    /** What the nodes' ag, read with {@link #agFactor}, must still be divided by to be in g. */
    double agPerG(Collection<NtcGrid.Node> nodes, @Nullable String option) {
        boolean tenths = nodes.stream().anyMatch(node -> node.ag().last() > MOST_AG);
        if (!ag.isEmpty()) {
            if (tenths || nodes.stream().anyMatch(node -> node.ag().last() < LEAST_AG)) {
                throw new UnreadableFile(
                        "The header says that ag is in " + Problems.quote(ag.text()) + ", but then some"
                                + " nodes' ag at 2475 years is outside Italy's " + LEAST_AG + " to " + MOST_AG + " g.");
            } else if (option != null && Unit.of(option).factor(Quantity.ACCELERATION) != agFactor()) {
                throw ReadOptions.badOption(
                        "The option 'units' is " + option + ", but the file says " + ag.text() + ".");
            }
            return 1;
        }
        boolean inG = nodes.stream().anyMatch(node -> node.ag().last() < 10 * LEAST_AG);
        if (tenths && inG) {
            throw new UnreadableFile("Some nodes' ag is too large to be in g, and others' too small to be in g/10.");
        }
        String units = ReadOptions.fromFileOrOption(
                "units",
                option,
                tenths ? "g/10" : inG ? "g" : null,
                "These nodes' ag could be in g or in tenths of g. Set the option 'units' to g or g/10.");
        if (!units.equals("g") && !units.equals("g/10")) {
            throw ReadOptions.badOption("The option 'units' must be g or g/10 for Italy's grid.");
        }
        return units.equals("g") ? 1 : 10;
    }
}
