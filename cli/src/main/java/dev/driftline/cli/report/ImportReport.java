package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An import, for people to read. */
public final class ImportReport {
    private static final int ERRORS_SHOWN = 10;
    private static final int CLASSES_SHOWN = 12;

    private ImportReport() {}

    public static String progress(JsonNode imported) {
        JsonNode progress = imported.path("progress");
        long finished = progress.path("done").asLong() + progress.path("failed").asLong();
        long accepted = imported.path("accepted").asLong();
        return String.format(
                Locale.ROOT,
                "%,d of %,d buildings sent, %,d assessed (%d%%)",
                progress.path("sent").asLong(),
                accepted,
                finished,
                100 * finished / Math.max(1, accepted));
    }

    public static String of(JsonNode imported) {
        boolean dryRun = imported.path("dryRun").asBoolean();
        LabelledLines sheet = new LabelledLines((dryRun ? "Dry run, with nothing imported, for " : "Import into ")
                + imported.path("portfolio").asText());
        sheet.row("Failed", imported.path("error").asText());
        sheet.row("Format", imported.path("format").asText());
        sheet.row("Rows", rows(imported));
        if (dryRun) {
            sheet.row(
                    "Columns",
                    lines(
                            imported.path("columns"),
                            column -> column.path("name").asText() + " -> "
                                    + column.path("readAs").asText()));
        }
        sheet.row("Classes", classes(imported.path("classes")));
        sheet.row(
                "Unpriced",
                lines(
                        imported.path("unpriced"),
                        totals -> UnpricedLines.of(totals.path("currency").asText(), totals.path("amounts"))));
        sheet.row(
                "Warnings",
                lines(
                        imported.path("warnings"),
                        warning -> warning.path("detail").asText()));
        sheet.row("Rejected", errors(imported, "--rejected FILE saves them all."));
        sheet.row("First row", imported.at("/samples/0").toString());
        return sheet.toString();
    }

    static String rows(JsonNode file) {
        return count(file.path("rows")) + ": " + count(file.path("accepted")) + " accepted, "
                + count(file.path("rejected")) + " rejected";
    }

    static String count(JsonNode number) {
        return String.format(Locale.ROOT, "%,d", number.asLong());
    }

    static String lines(JsonNode list, Function<JsonNode, String> line) {
        return list.valueStream().map(line).collect(Collectors.joining("\n"));
    }

    private static String classes(JsonNode counts) {
        return counts.propertyStream()
                        .sorted(Comparator.comparingLong(
                                entry -> -entry.getValue().asLong()))
                        .limit(CLASSES_SHOWN)
                        .map(entry -> entry.getKey() + " (" + count(entry.getValue()) + ")")
                        .collect(Collectors.joining(", "))
                + (counts.size() > CLASSES_SHOWN ? " and " + (counts.size() - CLASSES_SHOWN) + " more" : "");
    }

    static String errors(JsonNode imported, String howToSeeMore) {
        long more = imported.path("rejected").asLong() - ERRORS_SHOWN;
        return imported.path("errors")
                        .valueStream()
                        .limit(ERRORS_SHOWN)
                        .map(error -> "Line " + error.path("row").asText()
                                + (error.has("column")
                                        ? ", " + error.path("column").asText()
                                        : "") + ": " + error.path("detail").asText())
                        .collect(Collectors.joining("\n"))
                + (more > 0 ? "\nand " + more + " more. " + howToSeeMore : "");
    }
}
