package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An earthquake's summary and the top of its inspection list, for people to read. */
public final class EarthquakeReport {
    private static final int WIDEST_NAME = 44;

    private EarthquakeReport() {}

    public static String progress(JsonNode summary) {
        long total = summary.at("/buildings/total").asLong();
        long pending = summary.at("/buildings/pending").asLong();
        return pending == 0
                ? "Waiting for the results..."
                : String.format(Locale.ROOT, "%,d of %,d buildings done...", total - pending, total);
    }

    /** The list is the summary's {@code items}. */
    public static String of(JsonNode summary) {
        return figures(summary) + "\n\n" + list(summary);
    }

    /** For a summary whose {@code items} are the buildings outside the shaking. */
    public static String ofOutside(JsonNode summary) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Building", "Latitude", "Longitude"));
        for (JsonNode item : summary.path("items")) {
            rows.add(List.of(
                    label(summary, item),
                    item.path("lat").asText(),
                    item.path("lon").asText()));
        }
        return figures(summary) + "\n\n"
                + (rows.size() == 1
                        ? "No building is outside the shaking."
                        : "Outside the shaking\n" + TextTable.align(rows));
    }

    private static LabelledLines figures(JsonNode summary) {
        String labels =
                summary.path("labels").valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
        LabelledLines sheet = new LabelledLines("Earthquake %s: M%s, %s%s"
                .formatted(
                        summary.path("id").asText(),
                        summary.path("magnitude").asText(),
                        summary.path("time").asText(),
                        labels.isEmpty() ? "" : " (" + labels + ": no alert)"));
        sheet.row("Failed", summary.path("error").asText());
        sheet.row("Portfolio", summary.path("portfolio").asText());
        sheet.row(
                "Shaking",
                (summary.path("basis").asText().equals("shakemap") ? "ShakeMap" : "Estimated from the source")
                        + (summary.has("originator")
                                ? ", by " + summary.path("originator").asText()
                                : "")
                        + (summary.has("version")
                                ? ", version " + summary.path("version").asText()
                                : ""));
        sheet.row("Buildings", counts(summary.path("buildings"), "assessed", "outside", "notAssessed", "pending"));
        if (summary.at("/buildings/observed").asLong() > 0) {
            sheet.row(
                    "Observed",
                    String.format(
                            Locale.ROOT,
                            "%,d buildings, %,d of them chosen at random",
                            summary.at("/buildings/observed").asLong(),
                            summary.at("/buildings/observedAtRandom").asLong()));
        }
        sheet.row("Priority", counts(summary.path("priorities"), "red", "orange", "yellow", "green"));
        sheet.row(
                "Expected loss",
                summary.path("totals")
                        .valueStream()
                        .map(EarthquakeReport::total)
                        .collect(Collectors.joining("\n")));
        sheet.row("Casualties", casualties(summary));
        sheet.row(
                "Damage",
                summary.path("damage")
                        .valueStream()
                        .map(EarthquakeReport::damage)
                        .collect(Collectors.joining("\n")));
        sheet.row(
                "Warnings",
                summary.path("warnings")
                        .valueStream()
                        .map(warning -> warning.path("detail").asText())
                        .collect(Collectors.joining("\n")));
        return sheet;
    }

    private static String counts(JsonNode counts, String... names) {
        return Stream.of(names)
                .map(name -> String.format(
                        Locale.ROOT, "%,d %s", counts.path(name).asLong(), name.replace("notAssessed", "not assessed")))
                .collect(Collectors.joining(", "));
    }

    private static String total(JsonNode total) {
        String currency = total.path("currency").asText();
        List<String> lines = new ArrayList<>();
        lines.add(money(total, "loss") + " of "
                + money(total, total.has("exposed") ? "exposed" : "value")
                + (total.has("insured") ? ", " + money(total, "insured") + " insured" : ""));
        if (total.has("beforeObservations")) {
            lines.add("  " + amount("before observations", currency, total.at("/beforeObservations/loss")));
        }
        if (total.path("lossByKind").size() > 1) {
            lines.add(total.path("lossByKind")
                    .propertyStream()
                    .map(kind -> amount(kind.getKey(), currency, kind.getValue()))
                    .collect(Collectors.joining(", ", "  ", "")));
        }
        if (total.has("unpriced")) {
            lines.add(total.path("unpriced")
                    .valueStream()
                    .map(part -> amount(part.path("kind").asText(), currency, part.path("amount")))
                    .collect(Collectors.joining(", ", "  unpriced: ", "")));
        }
        return String.join("\n", lines);
    }

    private static String amount(String kind, String currency, JsonNode amount) {
        return kind + " " + Figures.money(currency, amount.asDouble());
    }

    private static String casualties(JsonNode summary) {
        List<String> lines = new ArrayList<>();
        if (summary.has("casualties")) {
            String numbers = summary.path("casualties")
                    .propertyStream()
                    .filter(kind -> kind.getValue().isNumber())
                    .map(kind -> Figures.number(kind.getValue().asDouble()) + " " + kind.getKey())
                    .collect(Collectors.joining(" and "));
            String among = summary.has("period")
                    ? ", among the " + summary.path("period").asText() + " occupants"
                    : "";
            lines.add(numbers + " expected" + among);
        }
        for (JsonNode part : summary.path("unpricedPeople")) {
            lines.add("No model gives the " + part.path("kind").asText() + " among "
                    + Figures.number(part.path("amount").asDouble()) + " people");
        }
        return String.join("\n", lines);
    }

    private static String damage(JsonNode scale) {
        return IntStream.range(0, scale.path("states").size())
                        .mapToObj(state -> Figures.number(
                                        scale.path("expected").path(state).asDouble()) + " "
                                + scale.path("states").path(state).asText())
                        .collect(Collectors.joining(", "))
                + scale.path("orWorse")
                        .valueStream()
                        .map(count -> "\n  %s or worse: %s to %s, with a chance of 90%%"
                                .formatted(
                                        count.path("state").asText(),
                                        Figures.number(count.path("low").asDouble()),
                                        Figures.number(count.path("high").asDouble())))
                        .collect(Collectors.joining());
    }

    private static String label(JsonNode summary, JsonNode item) {
        String name = (summary.has("portfolio") ? "" : item.path("portfolio").asText() + "/")
                + item.path("buildingId").asText();
        String label = (name + " " + item.path("name").asText())
                .replaceAll("\\s+", " ")
                .strip();
        int width = Math.max(name.length(), WIDEST_NAME);
        return label.length() > width ? label.substring(0, width) + "..." : label;
    }

    private static String list(JsonNode summary) {
        if (summary.path("items").isEmpty()) {
            return "No building is on the inspection list.";
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Building", "Priority", "Score", "Shaking", "Loss", "Deaths", ""));
        for (JsonNode item : summary.path("items")) {
            rows.add(List.of(
                    label(summary, item),
                    item.path("priority").asText("not assessed"),
                    item.has("score") ? Figures.percent(item.path("score").asDouble()) : "",
                    shaking(item.path("shaking")),
                    money(item, "loss"),
                    item.has("deaths") ? Figures.number(item.path("deaths").asDouble()) : "",
                    item.path("reason").asText()));
        }
        return "Inspect first\n" + TextTable.align(rows);
    }

    private static String shaking(JsonNode shaking) {
        if (shaking.isMissingNode()) {
            return "";
        }
        String measure = shaking.path("im").asText();
        return measure + " " + Figures.number(shaking.path("median").asDouble())
                + (measure.equals("MMI") ? "" : " " + Figures.unitOf(measure));
    }

    private static String money(JsonNode amounts, String name) {
        return amounts.has(name)
                ? Figures.money(
                        amounts.path("currency").asText(), amounts.path(name).asDouble())
                : "";
    }
}
