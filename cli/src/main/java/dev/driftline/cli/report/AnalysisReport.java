package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An analysis, for people to read: what was analysed, and a short table of losses for each currency. */
public final class AnalysisReport {
    private static final int MOST_GROUPS = 20;

    /** One distribution of the result, with the way to write its numbers. */
    private record Column(String title, JsonNode distribution, DoubleFunction<String> format) {
        String at(String pointer) {
            JsonNode value = distribution.at(pointer);
            return value.isNumber() ? format.apply(value.asDouble()) : "";
        }
    }

    private AnalysisReport() {}

    public static String progress(JsonNode analysis) {
        return analysis.has("asOf")
                ? (int) (100 * analysis.path("progress").asDouble()) + "% done..."
                : "Freezing the portfolio...";
    }

    public static String of(JsonNode analysis) {
        List<String> parts = new ArrayList<>(List.of(heading(analysis).toString()));
        for (JsonNode total : analysis.path("totals")) {
            if (total.has("groundUp")) {
                parts.add(table(columns(total)));
            }
        }
        if (analysis.has("deaths")) {
            parts.add(table(List.of(new Column("Deaths", analysis.path("deaths"), Figures::number))));
        }
        if (analysis.has("groups")) {
            parts.add(groups(analysis.path("groups")));
        }
        return String.join("\n\n", parts);
    }

    private static LabelledLines heading(JsonNode analysis) {
        LabelledLines sheet = new LabelledLines("Analysis %s of %s"
                .formatted(
                        analysis.path("id").asText(), analysis.path("portfolio").asText()));
        sheet.row("Failed", analysis.path("error").asText());
        sheet.row("Under", subject(analysis));
        JsonNode buildings = analysis.path("buildings");
        if (!buildings.isMissingNode()) {
            sheet.row(
                    "Buildings",
                    count(buildings.path("included")) + " included, " + count(buildings.path("excluded"))
                            + " excluded");
        }
        sheet.row("Exposed", lines(analysis.path("totals"), total -> money(total, "exposed")));
        sheet.row("Excluded", lines(buildings.path("exclusions"), AnalysisReport::exclusion));
        sheet.row(
                "Warnings",
                lines(
                        analysis.path("warnings"),
                        warning -> warning.path("detail").asText()));
        return sheet;
    }

    private static String subject(JsonNode analysis) {
        JsonNode request = analysis.path("request");
        if (request.has("lossRatio")) {
            return "A loss of " + Figures.percent(request.path("lossRatio").asDouble()) + " of every coverage";
        }
        String seed = ", seed " + request.path("seed").asText();
        if (request.has("earthquake")) {
            return "Earthquake " + request.path("earthquake").asText() + ": " + count(request.path("samples"))
                    + " samples" + seed;
        }
        return "Source model " + request.path("sourceModel").asText().replaceFirst("@.*", "") + ": "
                + (analysis.has("events") ? count(analysis.path("events")) + " events in " : "")
                + count(request.path("years")) + " years" + seed;
    }

    private static String exclusion(JsonNode exclusion) {
        String values = exclusion
                .path("values")
                .valueStream()
                .map(amount -> money(amount, "value"))
                .collect(Collectors.joining(", "));
        return count(exclusion.path("buildings")) + (values.isEmpty() ? "" : " (" + values + ")") + ": "
                + exclusion.path("detail").asText();
    }

    private static List<Column> columns(JsonNode total) {
        DoubleFunction<String> money =
                amount -> Figures.money(total.path("currency").asText(), amount);
        return Stream.of(
                        new Column("Ground-up", total.path("groundUp"), money),
                        new Column("Insured", total.path("insured"), money),
                        new Column("Net", total.path("net"), money))
                .filter(column -> !column.distribution().isMissingNode())
                .toList();
    }

    private static String table(List<Column> columns) {
        JsonNode first = columns.get(0).distribution();
        boolean annual = first.has("returnPeriods");
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("", columns, Column::title));
        rows.add(row(annual ? "Average annual loss (AAL)" : "Mean", columns, column -> column.at("/mean")));
        if (first.has("standardError")) {
            rows.add(row("  its standard error", columns, column -> column.at("/standardError")));
        }
        for (int i = 0; i < first.path("quantiles").size(); i++) {
            String at = "/quantiles/" + i;
            String label = Figures.percent(first.at(at + "/probability").asDouble()) + " quantile";
            rows.add(row(label, columns, column -> column.at(at + "/loss")));
        }
        if (!first.path("returnPeriods").isEmpty()) {
            rows.set(0, append(rows.get(0), "OEP's 90% bounds", "AEP", "AEP TVaR"));
            Column lead = columns.get(0);
            for (int i = 0; i < first.path("returnPeriods").size(); i++) {
                String at = "/returnPeriods/" + i;
                String label = count(first.at(at + "/returnPeriod")) + " years (OEP)";
                rows.add(append(
                        row(label, columns, column -> column.at(at + "/occurrence")),
                        lead.at(at + "/low") + " to " + lead.at(at + "/high"),
                        lead.at(at + "/aggregate"),
                        lead.at(at + "/aggregateTvar")));
            }
        }
        String note = first.path("returnPeriods").isEmpty() || columns.size() == 1
                ? ""
                : "\n  The last three columns are ground-up.";
        return TextTable.align(rows) + note;
    }

    private static String groups(JsonNode groups) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Group", "Exposed", "Mean ground-up", "Mean insured", "Mean net"));
        groups.valueStream().limit(MOST_GROUPS).forEach(group -> {
            for (JsonNode total : group.path("totals")) {
                String name = group.path("name").asText().replaceAll("\\s+", " ");
                List<String> start = List.of(name.isEmpty() ? "(none)" : name, money(total, "exposed"));
                rows.add(append(
                        start,
                        columns(total).stream()
                                .map(column -> column.at("/mean"))
                                .toArray(String[]::new)));
            }
        });
        int more = groups.size() - MOST_GROUPS;
        return TextTable.align(rows) + (more > 0 ? "\n  And " + more + " more groups, which --json gives." : "");
    }

    private static List<String> row(String label, List<Column> columns, Function<Column, String> cell) {
        return append(List.of(label), columns.stream().map(cell).toArray(String[]::new));
    }

    private static List<String> append(List<String> row, String... cells) {
        return Stream.concat(row.stream(), Stream.of(cells)).toList();
    }

    private static String lines(JsonNode items, Function<JsonNode, String> line) {
        return items.valueStream().map(line).collect(Collectors.joining("\n"));
    }

    private static String money(JsonNode amounts, String name) {
        return Figures.money(
                amounts.path("currency").asText(), amounts.path(name).asDouble());
    }

    private static String count(JsonNode number) {
        return String.format(Locale.ROOT, "%,d", number.asLong());
    }
}
