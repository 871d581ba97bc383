package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** What the gateway read from a reference file, and how a submission names it. */
public final class UploadReport {
    private UploadReport() {}

    public static String of(JsonNode entry) {
        String name = entry.path("name").asText();
        LabelledLines sheet = new LabelledLines(entry.path("kind").asText() + "/" + name);
        sheet.row("Read as", entry.path("format").asText());
        sheet.row(
                "Measures",
                entry.path("units").properties().stream()
                        .map(unit -> unit.getKey()
                                + (unit.getValue().asText().isEmpty()
                                        ? ""
                                        : " in " + unit.getValue().asText()))
                        .collect(Collectors.joining(", ")));
        sheet.row("Sites", entry.path("sites").asText());
        sheet.row("Functions", entry.path("functions").asText());
        sheet.row("Limit states", joined(entry.path("limitStates")));
        sheet.row(
                "Kinds of loss",
                entry.path("lossKinds").properties().stream()
                        .map(kind -> kind.getKey() + ": " + joined(kind.getValue()))
                        .collect(Collectors.joining("\n")));
        sheet.row("Set aside", entry.path("setAside").asText());
        sheet.row("Consequences", entry.path("consequences").asText());
        sheet.row("Taxonomies", entry.path("taxonomies").asText());
        if (entry.has("points")) {
            sheet.row(
                    "Values",
                    entry.path("points").asText() + ", every "
                            + entry.path("dt").asText() + " s");
            sheet.row(
                    "Peak",
                    String.format(Locale.ROOT, "%.4g g", entry.path("pga").asDouble()));
        }
        if (entry.has("sources")) {
            addSourceModel(entry, sheet);
        }
        sheet.row("Pinned name", entry.path("pinned").asText());
        sheet.row("Use as", usage(entry.path("type").asText()).formatted(name));
        sheet.row("Warnings", String.join("\n", warnings(entry)));
        return sheet.toString();
    }

    private static void addSourceModel(JsonNode entry, LabelledLines sheet) {
        sheet.row(
                "Sources",
                ImportReport.count(entry.path("sources")) + ", with " + ImportReport.count(entry.path("ruptures"))
                        + " ruptures");
        sheet.row(
                "Regions",
                entry.path("gmms").properties().stream()
                        .map(region -> region.getKey() + ": " + joined(region.getValue()) + ", to "
                                + Figures.number(entry.path("maxDistances")
                                        .path(region.getKey())
                                        .asDouble()) + " km")
                        .collect(Collectors.joining("\n")));
        JsonNode settings = entry.path("settings");
        UnaryOperator<String> setting =
                name -> Figures.number(settings.path(name).asDouble());
        sheet.row(
                "Scatter", settings.has("truncation") ? "Cut at " + setting.apply("truncation") + " sigma" : "Not cut");
        sheet.row(
                "Spacing",
                "Simple faults %s km, complex faults %s km, areas %s km, magnitudes %s"
                        .formatted(
                                setting.apply("meshSpacing"),
                                setting.apply("complexMeshSpacing"),
                                setting.apply("areaSpacing"),
                                setting.apply("binWidth")));
    }

    private static String joined(JsonNode texts) {
        return texts.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
    }

    private static List<String> warnings(JsonNode entry) {
        return entry.path("warnings")
                .valueStream()
                .map(warning -> warning.path("detail").asText())
                .toList();
    }

    private static String usage(String type) {
        return switch (type) {
            case "hazard-curves" -> "\"hazard\": {\"type\": \"map\", \"map\": \"%s\"}";
            case "source-model" -> "\"hazard\": {\"type\": \"sources\", \"model\": \"%s\"}";
            case "ntc-grid" -> "\"hazard\": {\"type\": \"ntc2008\", \"map\": \"%s\", ...}";
            case "accelerogram" -> "\"hazard\": {\"type\": \"record\", \"horizontal\": \"%s\"}";
            default -> "\"structure\": {\"type\": \"catalog\", \"name\": \"%s/<id>\"}";
        };
    }
}
