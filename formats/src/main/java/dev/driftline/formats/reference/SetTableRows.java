package dev.driftline.formats.reference;

import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.text.Words;
import dev.driftline.formats.upload.ReadContext;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Goes through a consequence table or a taxonomy mapping, and names the rows that are not about a loss from shaking. */
final class SetTableRows {
    private SetTableRows() {}

    /**
     * Hands over each row that is used, with its kind of loss.
     *
     * @param isSummary whether a row holds totals or statistics
     * @param scopeOf gives null for a row about something that Driftline does not count
     */
    static void forEach(
            Table table,
            ReadContext context,
            Predicate<Row> isSummary,
            Function<Row, @Nullable LossScope> scopeOf,
            BiConsumer<Row, LossScope> take) {
        int consequence = table.column("consequence", "cname");
        int lossType = table.column("loss_type");
        int peril = table.column("peril");
        Summaries summaries = new Summaries();
        Set<String> passedOver = new TreeSet<>();
        boolean any = false;
        try (Table.Rows rows = table.dataRows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (isSummary.test(row)) {
                    summaries.passOverRow(
                            row.line(),
                            row.cells().stream()
                                    .filter(Summaries::isLabel)
                                    .findFirst()
                                    .orElse(""));
                    continue;
                }
                LossScope scope = scopeOf.apply(row.requireWhole());
                String about = String.join(" ", row.text(consequence), row.text(lossType), row.text(peril));
                if (scope != null && LossScope.isShaking(optional(row, peril))) {
                    take.accept(row, scope);
                    any = true;
                } else if (passedOver.add(about.strip())) {
                    context.countNamed(about, 0);
                }
            }
        }
        if (!any) {
            throw new UnreadableFile("The table has no row for losses, deaths or injuries from ground shaking."
                    + (passedOver.isEmpty() ? "" : " Its rows are for " + Words.some(passedOver) + "."));
        }
        context.warn(summaries.warnings());
        context.warnOfAny(
                "rows-unused",
                "Only losses, deaths and injuries from ground shaking are taken, not the rows for ",
                passedOver.stream());
    }

    static String required(Row row, int column) {
        if (row.text(column).isEmpty()) {
            throw row.fault(column, "is empty");
        }
        return row.text(column);
    }

    /** The cell's text, which is empty for a mark such as N/A. */
    static String optional(Row row, int column) {
        return row.isMissing(column) ? "" : row.text(column);
    }
}
