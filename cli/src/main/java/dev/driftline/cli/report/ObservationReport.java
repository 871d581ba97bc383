package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;

/** A file of observations and the estimate that holds it, for people to read. */
public final class ObservationReport {
    private ObservationReport() {}

    public static String of(JsonNode sent) {
        LabelledLines sheet =
                new LabelledLines("Observations of " + sent.path("portfolio").asText());
        sheet.row("Rows", ImportReport.rows(sent));
        sheet.row(
                "Warnings",
                ImportReport.lines(
                        sent.path("warnings"), warning -> warning.path("detail").asText()));
        sheet.row("Rejected", ImportReport.errors(sent, "--json lists them."));
        return sheet + "\n\n" + EarthquakeReport.of(sent.path("summary"));
    }
}
