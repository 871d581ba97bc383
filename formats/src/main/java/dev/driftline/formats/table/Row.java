package dev.driftline.formats.table;

import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.UnreadableFile;
import java.util.Collections;
import java.util.List;

/** One row of a {@link Table}. A column of -1, or one past the row's end, reads as an empty cell. */
public final class Row {
    private final Table table;
    private final RawRow cells;

    Row(Table table, RawRow cells) {
        this.table = table;
        this.cells = cells;
    }

    /** The line of the file on which the row starts, or its number in the sheet. */
    public long line() {
        return cells.line();
    }

    /** The cells, trimmed. */
    public List<String> cells() {
        return Collections.unmodifiableList(cells.texts());
    }

    public String text(int column) {
        return column < 0 || column >= cells.texts().size() ? "" : cells.texts().get(column);
    }

    /**
     * Returns this row if its cells line up with the header's.
     *
     * @throws BadCell if a line of text has too few cells, or any row has something past the last column
     */
    public Row requireWhole() {
        if (cells.fault() != null) {
            throw cells.fault();
        }
        int width = table.header().size();
        int size = cells.texts().size();
        for (int i = width; i < size; i++) {
            if (!text(i).isEmpty()) {
                throw fault(
                        -1,
                        "has a value in cell " + (i + 1) + ", but the header has " + width + " columns"
                                + (table.delimiter() == 0
                                        ? ""
                                        : ". A text or number that holds the delimiter must be quoted"));
            }
        }
        if (size < width && table.delimiter() != 0) {
            throw fault(-1, "has " + size + " of the header's " + width + " cells, so it may be cut short or shifted");
        }
        return this;
    }

    /**
     * The cell as a finite number, with either decimal mark and any thousands separators.
     *
     * @throws BadCell if it is empty or no number
     * @throws UnreadableFile if nothing in the file tells whether it is a fraction or thousands
     */
    public double number(int column) {
        return number(column, text(column));
    }

    /** Reads part of a cell, such as an amount without its currency sign, by the marks of the cell's column. */
    public double number(int column, String text) {
        if (text.isEmpty()) {
            throw fault(column, "must be a number, but is empty");
        }
        Numeral numeral = Numeral.of(text);
        if (numeral == null) {
            throw fault(column, "must be a number, but is " + Problems.quote(text));
        }
        double value =
                numeral.value(cells.isNumeric(column) ? '.' : table.marks().of(numeral, this, column));
        if (!Double.isFinite(value)) {
            throw fault(column, "is too large a number: " + Problems.quote(text));
        }
        return value;
    }

    /**
     * The cell as a number in the quantity's base unit. Its unit is its own, as in "5%", or else its column's.
     *
     * @throws BadCell if it is no number, or has a unit of another quantity
     * @throws UnreadableFile if the column has a unit of another quantity
     */
    public double measure(int column, Quantity quantity) {
        String text = text(column);
        NumberWithUnit written = NumberWithUnit.of(text);
        if (written == null) {
            return number(column);
        }
        Heading heading = column < table.headings().size() ? table.headings().get(column) : Heading.of("");
        if (!heading.unit().measures(quantity)) {
            throw new UnreadableFile(heading.notOf(quantity));
        } else if (!written.unit().measures(quantity)) {
            throw fault(column, "is " + Problems.quote(text) + ", but needs a unit of " + quantity.described());
        }
        return Unit.times(
                number(column, written.number()), written.unitIn(heading.unit()).factor(quantity));
    }

    /**
     * A coordinate in decimal degrees, however it is written. A longitude from 180 to 360 becomes a negative one.
     *
     * @throws BadCell if it is not on the globe
     */
    public double degrees(int column, Degrees axis) {
        String text = text(column);
        if (!isNumber(column)) {
            return onTheGlobe(
                    column, axis.of(text, why -> fault(column, why + ", but is " + Problems.quote(text))), axis);
        } else if (table.headings().get(column).unit().text().equalsIgnoreCase("dms")) {
            throw fault(column, "is " + Problems.quote(text) + ", which does not show where its minutes start");
        }
        return onTheGlobe(column, measure(column, Quantity.ANGLE), axis);
    }

    private double onTheGlobe(int column, double degrees, Degrees axis) {
        if (axis == Degrees.LATITUDE) {
            return within(column, degrees, -90, 90);
        }
        return within(column, degrees, -180, 360) > 180 ? degrees - 360 : degrees;
    }

    /**
     * Returns a value that was read from the column.
     *
     * @throws BadCell if it is out of the range
     */
    public double within(int column, double value, int least, int most) {
        if (value < least || value > most) {
            throw fault(column, "must be from " + least + " to " + most + ", but is " + Problems.quote(text(column)));
        }
        return value;
    }

    /** Whether the cell is empty, or holds a mark such as N/A. */
    public boolean isMissing(int column) {
        return text(column).isEmpty() || MissingValues.isMark(text(column));
    }

    /** Whether the cell is written as a number. */
    public boolean isNumber(int column) {
        return Numeral.of(text(column)) != null;
    }

    /** A fault at a column of this row; -1 stands for the whole row. */
    public BadCell fault(int column, String detail) {
        List<String> header = table.header();
        return new BadCell(line(), column < 0 || column >= header.size() ? "" : header.get(column), detail);
    }

    boolean storedAsNumber(int column) {
        return cells.isNumeric(column);
    }
}
