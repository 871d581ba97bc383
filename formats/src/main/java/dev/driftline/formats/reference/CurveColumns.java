package dev.driftline.formats.reference;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.Heading;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import dev.driftline.formats.text.PlainValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns {@code poe-<level>} of a table of hazard curves. A column's unit is its level's, as in
 * {@code poe-98 (gal)}, or its probabilities', as in {@code poe-0.1 (%)}.
 */
final class CurveColumns {
    private static final Pattern NAME = Pattern.compile("(?i)poe[-_ ](.+)");
    private static final Pattern LEVEL = Pattern.compile("(?s)\\s*([-+]?[\\d.,]+(?:[eE][-+]?\\d+)?)(.*)");

    private record Column(int index, double level, double toProbability, boolean hasRatioHeading) {}

    private final List<Column> columns = new ArrayList<>();

    /** {@code levelUnit} is that of the columns that name none; null if that is the measure's own. */
    CurveColumns(Table table, Measure im, @Nullable String levelUnit) {
        for (int i = 0; i < table.header().size(); i++) {
            if (isOne(table.header().get(i))) {
                columns.add(column(i, table.headings().get(i), im, levelUnit));
            }
        }
        columns.sort(Comparator.comparingDouble(Column::level));
        for (int i = 1; i < columns.size(); i++) {
            if (columns.get(i).level() == columns.get(i - 1).level()) {
                throw new UnreadableFile(
                        "Two columns are for the level " + columns.get(i).level() + ".");
            }
        }
    }

    static boolean isOne(String header) {
        return NAME.matcher(header).matches();
    }

    private static Column column(int index, Heading heading, Measure im, @Nullable String levelUnit) {
        // A level such as 1.000 looks like a scale, and is then at the start of the heading's unit.
        Matcher name = NAME.matcher(heading.name());
        Matcher parts = LEVEL.matcher(
                (name.matches() ? name.group(1) + " " : "") + heading.unit().text());
        if (!parts.matches()) {
            throw new UnreadableFile("The column " + Problems.quote(heading.text()) + " names no level of shaking.");
        }
        double level = PlainValues.number(parts.group(1).replace(',', '.'), "The header");
        Unit unit = Unit.of(parts.group(2));
        boolean ofCells = unit.measures(Quantity.RATIO);
        double toOwn = ofCells
                ? toOwnUnit(levelUnit == null ? Unit.NONE : Unit.of(levelUnit), im, "The levels are")
                : toOwnUnit(unit, im, "The column " + Problems.quote(heading.text()) + " is");
        return new Column(
                index,
                Unit.times(level, toOwn),
                ofCells ? unit.factor(Quantity.RATIO) : 1,
                heading.unit().measures(Quantity.RATIO));
    }

    /** The factor from a unit of levels to the measure's own. {@code subject} starts the refusal if there is none. */
    static double toOwnUnit(Unit unit, Measure im, String subject) {
        Quantity quantity = im.equals(Measure.PGV) ? Quantity.SPEED : Quantity.ACCELERATION;
        if (unit.isEmpty()) {
            return 1;
        } else if (im.equals(Measure.MMI) || !unit.measures(quantity)) {
            throw new UnreadableFile(
                    subject + " in " + Problems.quote(unit.text()) + ", which is not known as a unit of " + im + ".");
        }
        return unit.factor(quantity) / Unit.of(im.unit()).factor(quantity);
    }

    int[] indexes() {
        return columns.stream().mapToInt(Column::index).toArray();
    }

    Doubles levels() {
        return Doubles.generate(columns.size(), i -> columns.get(i).level());
    }

    Doubles probabilities(Row row) {
        return Doubles.generate(columns.size(), i -> {
            Column column = columns.get(i);
            return column.hasRatioHeading()
                    ? row.measure(column.index(), Quantity.RATIO)
                    : Unit.times(row.number(column.index()), column.toProbability());
        });
    }
}
