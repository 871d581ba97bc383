package dev.driftline.formats.terms;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Names;
import dev.driftline.engine.internal.finance.terms.OedTags;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.CurrencyMark;
import dev.driftline.formats.table.NumberWithUnit;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table of terms, whose cells it reads as OED's kinds of value. It remembers which columns were asked for, so that it can
 * name those that hold something and were not read. A cell at fault throws {@code BadCell}.
 */
final class TermsTable {
    /** OED's columns that describe a contract, and change no loss. */
    private static final Pattern DESCRIPTIVE = Pattern.compile(
            "flexi.*|.*name|.*userdef\\d|oedversion|.*premium|.*status|.*tax|.*brokerage|portnotes|accgroup|condnumber"
                    + "|branchname|underwriter|expiringaccnumber|originalcurrency|rateofexchange|accperil"
                    + "|(acc|pol|cond)(ded|limit)(type|code)\\d.*");

    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w -]+");
    private static final Pattern PERILS = Pattern.compile("(?:[A-Za-z0-9]{3}\\b[;, ]*+)++");
    private static final Pattern NO_LIMIT = Pattern.compile("(?i)unlimited|no limit");
    private static final Pattern CURRENCY = Pattern.compile(Names.CURRENCY);
    private static final double LARGEST = 1e18;
    private static final int LONGEST_KEY = 200;
    private static final int NAMES_SHOWN = 20;

    private final Table table;
    private final LongConsumer rowsRead;
    private final BitSet read = new BitSet();
    private final BitSet unreadWithContent = new BitSet();
    private final Map<Integer, Pattern> notApplied = new LinkedHashMap<>();
    private final Map<String, Occurrences> notes = new LinkedHashMap<>();
    private long rows;

    /** The unit of each column that was asked for. The word in CededPercent is none: OED's shares are fractions. */
    private final Unit[] units;

    private static final class Occurrences {
        final String code;
        final long firstLine;
        long rows;

        Occurrences(String code, long firstLine) {
            this.code = code;
            this.firstLine = firstLine;
        }
    }

    TermsTable(Table table, LongConsumer rowsRead) {
        this.table = table;
        this.rowsRead = rowsRead;
        this.units = new Unit[table.header().size()];
    }

    /** -1 if the table has no such column. */
    int column(String name) {
        int column = table.column(name);
        if (column >= 0) {
            read.set(column);
            boolean justTheName = isPlain(column) && columnKey(column).equals(Table.key(name));
            units[column] = justTheName
                    ? table.unitBelow(column)
                    : table.headings().get(column).unit();
        }
        return column;
    }

    int requiredColumn(String name) {
        int column = column(name);
        if (column < 0) {
            throw new UnreadableFile("There is no column " + name + ", which every row needs.");
        }
        return column;
    }

    /** Declares the columns, by their keys, whose terms are never applied. */
    void neverApplies(Pattern keys) {
        for (int column = 0; column < table.header().size(); column++) {
            String key = columnKey(column);
            if (keys.matcher(key).matches()) {
                read.set(column);
                notApplied.put(column, OedCells.neutral(key));
            }
        }
    }

    /** Adds the names of such terms that a row states. */
    void addNotApplied(Row row, Collection<String> names) {
        notApplied.forEach((column, neutral) -> {
            if (!row.isMissing(column) && !neutral.matcher(row.text(column)).matches()) {
                names.add(name(column));
            }
        });
    }

    private boolean isPlain(int column) {
        return PLAIN_NAME.matcher(name(column)).matches();
    }

    /** Without a unit in brackets. The last word of TreatyShare is no unit. */
    private String columnKey(int column) {
        return isPlain(column)
                ? Table.key(name(column))
                : table.headings().get(column).key();
    }

    String name(int column) {
        return table.header().get(column);
    }

    /** Ask for all columns first. */
    void forEach(Consumer<Row> reader) {
        BitSet unread = new BitSet();
        for (int column = 0; column < table.header().size(); column++) {
            unread.set(
                    column,
                    !read.get(column) && !DESCRIPTIVE.matcher(columnKey(column)).matches());
        }
        try (Table.Rows pass = table.dataRows()) {
            for (Row row = pass.next(); row != null; row = pass.next()) {
                rowsRead.accept(++rows);
                reader.accept(row.requireWhole());
                for (int column = unread.nextSetBit(0); column >= 0; column = unread.nextSetBit(column + 1)) {
                    if (!isBlankOrZero(row, column)) {
                        unread.clear(column);
                        unreadWithContent.set(column);
                    }
                }
            }
        }
        if (rows == 0) {
            throw new UnreadableFile("There is a header and no rows.");
        }
    }

    long rows() {
        return rows;
    }

    private static boolean isBlankOrZero(Row row, int column) {
        return row.text(column).equals("0") || row.isMissing(column);
    }

    /** A name or a number that identifies something; empty for an empty cell. */
    String key(Row row, int column) {
        String text = row.text(column);
        if (text.length() > LONGEST_KEY || text.chars().anyMatch(Character::isISOControl)) {
            throw row.fault(column, "must be at most " + LONGEST_KEY + " characters, without control characters");
        }
        return OedTags.key(text);
    }

    String requiredKey(Row row, int column) {
        if (row.text(column).isEmpty()) {
            throw row.fault(column, "is empty, but every row needs it");
        }
        return key(row, column);
    }

    /** Whether a list of perils includes shaking, as an empty one does. */
    boolean includesShaking(Row row, int column) {
        String perils = row.text(column);
        if (perils.equals("QEQ") || row.isMissing(column)) {
            return true;
        } else if (!PERILS.matcher(perils).matches()) {
            throw row.fault(column, "must list OED's codes of perils, as in QEQ;WTC, but is " + Problems.quote(perils));
        }
        return OedCells.namesShaking(perils);
    }

    /** Null for an empty cell. */
    @Nullable
    String currency(Row row, int column) {
        String code = row.text(column).toUpperCase(Locale.ROOT);
        if (!code.isEmpty() && !CURRENCY.matcher(code).matches()) {
            throw row.fault(
                    column, "must be " + Names.CURRENCY_MEANING + ", but is " + Problems.quote(row.text(column)));
        }
        return code.isEmpty() ? null : code;
    }

    /** An amount, which may carry a scale and the sign of its currency; 0 for an empty cell. */
    double amount(Row row, int column, @Nullable String currency) {
        if (isBlankOrZero(row, column)) {
            return 0;
        } else if (isBare(row, column)) {
            return inRange(row, column, row.number(column));
        } else if (columnKey(column).contains("limit")
                && NO_LIMIT.matcher(row.text(column)).matches()) {
            return 0;
        }
        CurrencyMark mark = unit(row, column).currency();
        if (mark != null && currency != null && !mark.allows(currency)) {
            throw row.fault(column, "is in another currency than the row's, which is " + currency);
        }
        return inRange(row, column, measure(row, column, Quantity.MONEY));
    }

    /** Whether the cell, or else its column, says that the number is a share, as % does. */
    boolean isPercentage(Row row, int column) {
        if (isBlankOrZero(row, column) || isBare(row, column)) {
            return false;
        }
        Unit unit = unit(row, column);
        return !unit.isEmpty() && unit.measures(Quantity.RATIO);
    }

    /** A number from 0 to 1, which may be written as a percentage; 1 for an empty cell, but not for N/A. */
    double share(Row row, int column) {
        if (row.text(column).isEmpty()) {
            return 1;
        }
        double share =
                inRange(row, column, isBare(row, column) ? row.number(column) : measure(row, column, Quantity.RATIO));
        if (share > 1) {
            throw row.fault(column, "is a share, so must be at most 1 (or 100%), but is " + row.text(column));
        }
        return share;
    }

    /** A whole number that is not negative; {@code blank} for an empty cell. */
    int whole(Row row, int column, int blank) {
        if (row.isMissing(column)) {
            return blank;
        }
        double number = row.number(column);
        if (number < 0 || number > Integer.MAX_VALUE || number != Math.rint(number)) {
            throw row.fault(column, "must be a whole number that is not negative, but is " + row.text(column));
        }
        return (int) number;
    }

    /** Nearly every number has no unit, and is spared the search for one. */
    private boolean isBare(Row row, int column) {
        String text = row.text(column);
        return Character.isDigit(text.charAt(0))
                && Character.isDigit(text.charAt(text.length() - 1))
                && units[column].isEmpty();
    }

    private Unit unit(Row row, int column) {
        NumberWithUnit written = NumberWithUnit.of(row.text(column));
        return written == null ? units[column] : written.unitIn(units[column]);
    }

    private double measure(Row row, int column, Quantity quantity) {
        NumberWithUnit written = NumberWithUnit.of(row.text(column));
        double factor = unit(row, column).factor(quantity);
        if (Double.isNaN(factor)) {
            throw row.fault(
                    column, "is " + Problems.quote(row.text(column)) + ", but needs a unit of " + quantity.described());
        }
        return Unit.times(row.number(column, written == null ? row.text(column) : written.number()), factor);
    }

    private static double inRange(Row row, int column, double number) {
        if (number < 0) {
            throw row.fault(column, "must not be negative, but is " + row.text(column));
        } else if (number > LARGEST) {
            throw row.fault(column, "is too large a number: " + Problems.quote(row.text(column)));
        }
        return number + 0.0; // turns -0 into 0
    }

    /** Notes something about a row. Each sentence is given once, with the count of its rows. */
    void note(Row row, String code, String sentence) {
        notes.computeIfAbsent(sentence, key -> new Occurrences(code, row.line())).rows++;
    }

    List<Warning> warnings(TermsFile.Kind kind) {
        List<Warning> warnings = new ArrayList<>(table.warnings());
        notes.forEach((sentence, seen) -> warnings.add(new Warning(
                seen.code,
                sentence + " (" + seen.rows + (seen.rows == 1 ? " row" : " rows") + " of the " + kind.described()
                        + (seen.rows == 1 ? ", on line " : ", from line ") + seen.firstLine + ".)")));
        if (!unreadWithContent.isEmpty()) {
            warnings.add(new Warning(
                    "columns-not-read",
                    "These columns of the " + kind.described() + " are not known, and were not read: "
                            + unreadWithContent.stream()
                                    .limit(NAMES_SHOWN)
                                    .mapToObj(column -> Problems.quote(name(column)))
                                    .collect(Collectors.joining(", "))
                            + (unreadWithContent.cardinality() > NAMES_SHOWN ? " and more." : ".")));
        }
        return warnings;
    }
}
