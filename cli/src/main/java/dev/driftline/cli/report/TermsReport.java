package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;

/** A portfolio's account and reinsurance files, as text. */
public final class TermsReport {
    private TermsReport() {}

    public static String of(JsonNode terms) {
        LabelledLines sheet =
                new LabelledLines("Terms of " + terms.path("portfolio").asText());
        sheet.row(
                "Files",
                terms.path("files")
                        .valueStream()
                        .map(file -> file.path("kind").asText() + ", rows: "
                                + file.path("rows").asText())
                        .collect(Collectors.joining("\n")));
        sheet.row(
                "Warnings",
                terms.path("warnings")
                        .valueStream()
                        .map(warning -> warning.path("detail").asText())
                        .collect(Collectors.joining("\n")));
        return sheet.toString();
    }
}
