package dev.driftline.formats.reference;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.Accelerogram;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an accelerogram from plain columns, below any lines of text: accelerations alone, or after their times. */
final class RecordColumns {
    private static final Pattern NUMERIC_LINE = Pattern.compile("[-+.,;|\"\\s]*+\\d[-+.,;|\"\\s\\dEeDd]*+");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d\\s+[-+\\d]");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)[-+]?(nan|inf\\w*)|n/a|#[a-z/0]+[!?]?");
    private static final int LONGEST_HEADER = 20_000;

    /** How far a time may be from its even place, as a share of the step, since times are printed rounded. */
    private static final double JITTER = 0.1;

    private final ReadContext context;
    private final boolean rowByRow;
    private final StringBuilder header = new StringBuilder();
    private final RecordHeadings headings = new RecordHeadings();
    private final Summaries summaries = new Summaries();
    private final DoubleStream.Builder cells = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private int width;

    /** The line just above the numbers, if it may be their first row with a bad cell. */
    private @Nullable TextLine doubtful;

    private record TextLine(long line, String text, int cells) {}

    private RecordColumns(ReadContext context) {
        this.context = context;
        this.rowByRow = "all".equals(context.options().column());
    }

    /** Whether the start of a file has a line of numbers. */
    static boolean hasNumbers(String start) {
        return start.lines().anyMatch(line -> NUMERIC_LINE.matcher(line).matches());
    }

    /** Reads text. Its columns are set apart by blanks, unless they have a table's delimiter. */
    static Accelerogram read(TextFile text, Table table, ReadContext context) {
        List<String> all = RecordFiles.lines(text);
        String numbers = all.stream()
                .filter(line -> NUMERIC_LINE.matcher(line).matches())
                .limit(1000)
                .collect(Collectors.joining("#"));
        if (context.options().table().delimiter() != null
                || Stream.of(";", "|", "\"").anyMatch(numbers::contains)) {
            return read(table, context);
        }
        String decimal = context.options().table().decimal();
        if (numbers.contains(",") && !"comma".equalsIgnoreCase(decimal) && !",".equals(decimal)) {
            if (numbers.contains(".") || decimal != null) {
                return read(table, context);
            } else if (!SPACED_NUMBERS.matcher(numbers).find()) {
                throw new UnreadableFile("The commas may set columns apart or be decimal marks. Set the option"
                        + " 'decimal' to point or comma.");
            }
        }
        RecordColumns columns = new RecordColumns(context);
        for (int i = 0; i < all.size(); i++) {
            String line = all.get(i);
            List<String> words = PlainValues.split(line.replace(',', '.'));
            String place = "Line " + (i + 1);
            if (columns.width == 0 && (words.isEmpty() || !words.stream().allMatch(PlainValues::isNumber))) {
                columns.addText(i + 1, line, words);
                if (!words.isEmpty()) {
                    columns.headings.addLine(line);
                }
            } else if (!words.isEmpty() && isSummary(words.get(0))) {
                columns.summaries.passOverRow(i + 1, words.get(0));
            } else if (!words.isEmpty() && !line.startsWith("#")) {
                columns.add(i + 1, words.size(), cell -> PlainValues.number(words.get(cell), place));
            }
        }
        return columns.record();
    }

    static Accelerogram read(Table table, ReadContext context) {
        RecordColumns columns = new RecordColumns(context);
        for (String line : table.preamble()) {
            if (NUMERIC_LINE.matcher(line).matches()) {
                throw new UnreadableFile("The row " + Problems.quote(line) + " has fewer numbers than those below it.");
            }
            columns.addText(0, line, List.of());
            columns.headings.addLine(line);
        }
        table.belowThousand(IntStream.range(0, table.header().size()).toArray());
        try (Table.Rows rows = table.rows()) {
            for (Row row = table.headerRow(); row != null; row = rows.next()) {
                int filled = row.cells().size();
                while (filled > 1 && row.text(filled - 1).isEmpty()) {
                    filled--;
                }
                if (columns.width == 0 && !IntStream.range(0, filled).allMatch(row::isNumber)) {
                    columns.addText(row.line(), String.join(" ", row.cells()), row.cells());
                    columns.headings.addCells(row.cells().subList(0, filled));
                } else if (!columns.summaries.passesOver(row, 0)) {
                    columns.add(row.line(), filled, row::number);
                }
            }
        }
        return columns.record();
    }

    private static boolean isSummary(String word) {
        return !PlainValues.isNumber(word) && Summaries.isLabel(word);
    }

    private void addText(long line, String text, List<String> words) {
        if (!text.isBlank()) {
            boolean figures = words.stream().anyMatch(word -> PlainValues.isNumber(word.replace(',', '.')))
                    || NO_VALUE.matcher(text).matches();
            doubtful = figures && !text.startsWith("# ") ? new TextLine(line, text, words.size()) : null;
        }
        if (header.length() < LONGEST_HEADER) {
            header.append(text).append('\n');
        }
    }

    private void add(long line, int size, IntToDoubleFunction cell) {
        if (width == 0) {
            width = size;
            if (doubtful != null && doubtful.cells() == width) {
                throw new BadCell(
                        doubtful.line(),
                        "",
                        Problems.quote(doubtful.text())
                                + " looks like a first row with a bad number. If it is a title, start it with '# '.");
            }
        } else if (size != width && !rowByRow) {
            throw new BadCell(
                    line,
                    "",
                    "has " + size + " numbers, but the first row has " + width
                            + ". If one series runs along the rows, set the option 'column' to all.");
        }
        context.count(size);
        lines.add((int) line);
        IntStream.range(0, size).mapToDouble(cell).forEach(cells);
    }

    private Accelerogram record() {
        if (width == 0) {
            throw new UnreadableFile(
                    "The file has no row of numbers. A record is PEER AT2, ESM ASCII or plain columns.");
        }
        RecordFiles.requireAcceleration(header.toString());
        context.warn(summaries.warnings());
        Doubles all = Doubles.of(cells.build().toArray());
        if (rowByRow) {
            return RecordFiles.record(all, null, units(0, 1), context);
        }
        int rows = all.size() / width;
        IntFunction<Doubles> column = index -> Doubles.generate(rows, row -> all.get(row * width + index));
        boolean timed = width > 1 && mostlyRises(column.apply(0));
        int chosen = chosen(timed);
        double toSeconds = timed ? headings.toSeconds(width) : 1;
        Double dt = timed ? step(column.apply(0).map(time -> Unit.times(time, toSeconds))) : null;
        return RecordFiles.record(column.apply(chosen), dt, units(chosen, width), context);
    }

    /** The unit in the column's own heading, or else the one that the text above names. */
    private @Nullable AccelerationUnit units(int column, int columns) {
        AccelerationUnit own = headings.acceleration(column, columns);
        return own != null ? own : AccelerationUnit.in(header.toString());
    }

    private int chosen(boolean timed) {
        int first = timed ? 2 : 1;
        String option = context.options().column();
        if (option == null && width == first) {
            return first - 1;
        } else if (option != null && option.matches("\\d{1,6}")) {
            int given = Integer.parseInt(option);
            if (given >= first && given <= width) {
                return given - 1;
            }
        }
        throw ReadOptions.badOption("The file has " + width + " columns" + (timed ? ", the first of them times" : "")
                + ". Set the option 'column' to that of the accelerations (" + first + " to " + width
                + "), or to all if one series runs along the rows.");
    }

    /** Times with a gap or a slip are still times, so that the fault is reported as theirs. */
    private static boolean mostlyRises(Doubles values) {
        long rises = IntStream.range(1, values.size())
                .filter(i -> values.get(i) > values.get(i - 1))
                .count();
        return rises > 0 && rises >= 0.9 * (values.size() - 1);
    }

    private double step(Doubles times) {
        int steps = times.size() - 1;
        double dt = (times.last() - times.get(0)) / steps;
        DoubleUnaryOperator off = step -> Math.abs(step - dt);
        int worst = IntStream.rangeClosed(1, steps)
                .boxed()
                .max(Comparator.comparingDouble(i -> off.applyAsDouble(times.get(i) - times.get(i - 1))))
                .orElseThrow();
        if (!Double.isFinite(dt)
                || IntStream.rangeClosed(0, steps)
                        .anyMatch(i -> Math.abs(times.get(i) - times.get(0) - i * dt) > JITTER * dt)) {
            throw new BadCell(
                    lines.build().toArray()[worst],
                    "",
                    "the time goes from " + times.get(worst - 1) + " to " + times.get(worst)
                            + ", but a record's steps must be even.");
        }
        Double given = context.options().dt();
        return given != null && Math.abs(given - dt) * steps <= JITTER * dt
                ? given
                : BigDecimal.valueOf(dt).round(new MathContext(9)).doubleValue();
    }
}
