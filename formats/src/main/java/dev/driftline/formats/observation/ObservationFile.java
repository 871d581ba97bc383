package dev.driftline.formats.observation;

import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.exposure.ImportReport;
import java.util.List;

/**
 * What was read from a file of observations.
 *
 * @param columns a table's columns; none for JSON
 * @param rows those that are well formed, in the file's order
 * @param errors the others
 */
public record ObservationFile(
        String format,
        List<ImportReport.Column> columns,
        List<Entry> rows,
        List<ImportReport.RowError> errors,
        List<Warning> warnings) {
    /** An observation with its line in a table, or its place in a JSON list from 1. */
    public record Entry(long row, Observation observation) {}

    /** The name that the file gives to a field. */
    public String columnOf(String field) {
        return columns.stream()
                .filter(column -> column.readAs().equals(field))
                .map(ImportReport.Column::name)
                .findFirst()
                .orElse(field);
    }
}
