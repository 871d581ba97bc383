package dev.driftline.gateway.earthquake.intake;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.exposure.ImportReport;
import java.util.List;

/** The answer to a file of observations. */
@Doc(
        "A file of observations: how it was read, and whether the estimate holds it. Rows are always accepted plus rejected.")
public record ObservationReceipt(
        @Doc("The earthquake's id.") String earthquake,
        boolean drill,
        String portfolio,

        @Doc("done once the estimate holds the accepted rows; failed while the earthquake is.")
        Status status,

        String format,
        long rows,
        long accepted,
        long rejected,
        List<ImportReport.Column> columns,
        List<Warning> warnings,

        @Doc("The first 1,000 rejected rows. In JSON a row is a place in the list, from 1.")
        List<ImportReport.RowError> errors) {

    static final int MOST_ERRORS = 1000;

    ObservationReceipt withStatus(Status now) {
        return new ObservationReceipt(
                earthquake, drill, portfolio, now, format, rows, accepted, rejected, columns, warnings, errors);
    }
}
