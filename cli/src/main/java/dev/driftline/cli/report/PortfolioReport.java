package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;

/** A portfolio's summary, for people to read. */
public final class PortfolioReport {
    private PortfolioReport() {}

    /** {@code worst} and {@code failed} are first pages of its buildings. */
    public static String of(JsonNode summary, JsonNode worst, JsonNode failed) {
        LabelledLines sheet =
                new LabelledLines("Portfolio " + summary.path("portfolio").asText());
        sheet.row("Buildings", counts(summary.path("buildings")));
        for (JsonNode total : summary.path("totals")) {
            if (total.has("currency")) {
                sheet.row("Value", money(total, "value"));
                sheet.row("Annual loss", money(total, "annualLoss"));
                sheet.row("Unpriced", UnpricedLines.of(total.path("currency").asText(), total.path("unpriced")));
                if (total.path("unassessedValue").asDouble() > 0) {
                    sheet.row(
                            "Not assessed",
                            money(total, "unassessedValue") + " of the value has no annual loss"
                                    + (summary.at("/buildings/failed").asLong() == 0 && !total.has("annualLoss")
                                            ? ": that needs --hazard-map or --source-model"
                                            : ""));
                }
            }
        }
        if (summary.path("largestEventOnly").asLong() > 0) {
            sheet.row(
                    "Understated",
                    "For " + ImportReport.count(summary.path("largestEventOnly"))
                            + " of the buildings, the annual loss counts only the period's largest event");
        }
        sheet.row("Loss levels", counts(summary.path("byLossLevel")));
        sheet.row(
                "Largest losses",
                ImportReport.lines(
                        worst.path("items"),
                        building -> building.has("annualLoss")
                                ? money(building, "annualLoss") + " a year: " + name(building)
                                : ""));
        sheet.row(
                "Failed",
                ImportReport.lines(
                                failed.path("items"),
                                building -> name(building) + ": "
                                        + building.path("error").asText())
                        + (failed.has("next") ? "\nand more" : ""));
        return sheet.toString();
    }

    private static String name(JsonNode building) {
        return (building.path("buildingId").asText() + " "
                        + building.path("name").asText())
                .strip();
    }

    private static String money(JsonNode holder, String field) {
        return holder.has(field)
                ? Figures.money(
                        holder.path("currency").asText(), holder.path(field).asDouble())
                : "";
    }

    private static String counts(JsonNode counts) {
        return counts.propertyStream()
                .filter(entry -> entry.getValue().asLong() > 0)
                .map(entry -> ImportReport.count(entry.getValue()) + " " + entry.getKey())
                .collect(Collectors.joining(", "));
    }
}
