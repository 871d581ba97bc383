package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** The range of an earthquake's losses and deaths, for people to read. */
public final class RangeReport {
    private RangeReport() {}

    /** Empty for a summary with nothing to give a range of. */
    public static String of(JsonNode summary) {
        JsonNode range = summary.path("range");
        if (range.path("status").asText().equals("pending")) {
            return "The range of the losses is not ready. The earthquake's summary will have it.";
        } else if (range.has("error")) {
            return "There is no range of the losses. " + range.path("error").asText();
        }
        LabelledLines sheet = new LabelledLines(String.format(
                Locale.ROOT, "Range, from %,d samples", range.path("samples").asLong()));
        boolean any = row(sheet, "Deaths", summary.at("/casualties/range"), Figures::number);
        for (JsonNode total : summary.path("totals")) {
            DoubleFunction<String> money =
                    amount -> Figures.money(total.path("currency").asText(), amount);
            any |= row(sheet, "Ground-up", total.at("/range/groundUp"), money);
            row(sheet, "Insured", total.at("/range/insured"), money);
            row(sheet, "Net", total.at("/range/net"), money);
        }
        range.path("warnings")
                .forEach(warning -> sheet.row("Note", warning.path("detail").asText()));
        return any ? sheet.toString() : "";
    }

    private static boolean row(LabelledLines sheet, String label, JsonNode range, DoubleFunction<String> format) {
        if (range.isMissingNode()) {
            return false;
        }
        sheet.row(
                label,
                "%s to %s (5 to 95%%), median %s"
                        .formatted(
                                format.apply(range.path("p05").asDouble()),
                                format.apply(range.path("p95").asDouble()),
                                format.apply(range.path("p50").asDouble())));
        return true;
    }
}
