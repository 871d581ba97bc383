package dev.driftline.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.driftline.contracts.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hazard of one site in full, or of many in a table. It gathers the gateway's answers, and keeps only what it shows. */
public final class HazardReport {
    private static final int SITES_SHOWN = 30;
    private static final int SHARES_SHOWN = 5;
    private static final int POINTS_SHOWN = 12;
    private static final String MEAN = "Figures are the mean over the logic tree. Its branches' spread is not shown.";

    /** The first text of a warning, and how many sites have its code. */
    private record Seen(String detail, long sites) {}

    private final List<JsonNode> shown = new ArrayList<>();
    private final Map<String, Seen> warnings = new LinkedHashMap<>();
    private String model = "";
    private JsonNode disaggregation = MissingNode.getInstance();
    private long sites;

    public void add(JsonNode answer) {
        model = answer.path("model").asText();
        disaggregation = answer.path("disaggregation");
        for (JsonNode site : answer.path("sites")) {
            if (sites++ < SITES_SHOWN) {
                shown.add(site);
            }
            site.path("warnings")
                    .valueStream()
                    .collect(Collectors.groupingBy(
                            warning -> warning.path("code").asText(),
                            LinkedHashMap::new,
                            Collectors.mapping(warning -> warning.path("detail").asText(), Collectors.joining("\n"))))
                    .forEach((code, detail) -> warnings.merge(
                            code, new Seen(detail, 1), (first, next) -> new Seen(first.detail(), first.sites() + 1)));
        }
    }

    /** Such as "PGA (g)". */
    public static String withUnit(String measure) {
        String unit = new Measure(measure).unit();
        return unit.isEmpty() ? measure : measure + " (" + unit + ")";
    }

    @Override
    public String toString() {
        LabelledLines notes = new LabelledLines("Notes");
        notes.row("Model", model);
        notes.row("Uncertainty", MEAN);
        notes.row(
                "Warnings",
                warnings.values().stream()
                        .map(seen -> sites == 1
                                ? seen.detail()
                                : "At " + seen.sites() + " of the sites, as at the first of them: " + seen.detail())
                        .collect(Collectors.joining("\n")));
        return (sites == 1 ? ofOne(shown.get(0)) : ofMany()) + "\n\n" + notes;
    }

    private String ofOne(JsonNode site) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(Stream.of("Return period"), returnPeriods(site.at("/curves/0"))));
        site.path("curves")
                .forEach(curve ->
                        rows.add(row(Stream.of(withUnit(curve.path("im").asText())), levels(curve))));
        return String.join(
                "\n\n",
                "Shaking at " + site.at("/location/lat").asText() + ", "
                        + site.at("/location/lon").asText()
                        + ", on a Vs30 of " + figure(site.at("/location/vs30")) + " m/s."
                        + (site.at("/spectra/0/ordinates").size() > 1
                                ? " Each column is a uniform hazard spectrum."
                                : "")
                        + "\n" + TextTable.align(rows),
                curve(site.at("/curves/0")),
                disaggregation.isMissingNode()
                        ? "There is nothing to disaggregate: even the weakest shaking is rarer than that return period."
                        : disaggregation());
    }

    /** Every few points, up to the last that is ever exceeded. */
    private static String curve(JsonNode curve) {
        JsonNode rates = curve.path("annualRates");
        int exceeded =
                (int) rates.valueStream().filter(rate -> rate.asDouble() > 0).count();
        int step = (exceeded + POINTS_SHOWN - 1) / POINTS_SHOWN;
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(withUnit(curve.path("im").asText()), "Exceeded a year", "Return period"));
        for (int i = 0; i < exceeded; i += step) {
            double rate = rates.path(i).asDouble();
            rows.add(List.of(figure(curve.path("levels").path(i)), Figures.number(rate), years(1 / rate)));
        }
        return exceeded == 0
                ? "No rupture of the model exceeds the lowest level here."
                : "Hazard curve" + (step > 1 ? ", in part; --curves and --json give all of it" : "") + "\n"
                        + TextTable.align(rows);
    }

    private String disaggregation() {
        String im = disaggregation.path("im").asText();
        LabelledLines sheet =
                new LabelledLines("What makes up the " + figure(disaggregation.path("returnPeriod")) + "-year " + im
                        + " of " + (figure(disaggregation.path("level")) + " " + new Measure(im).unit()).strip());
        sheet.row(
                "On average",
                "M " + magnitude(disaggregation.path("meanMagnitude")) + " at "
                        + figure(disaggregation.path("meanDistance")) + " km from the rupture");
        sheet.row(
                "Sources",
                largest(
                        disaggregation.path("sources"),
                        source -> source.path("id").asText()
                                + (source.path("name").asText().isEmpty()
                                        ? ""
                                        : ": " + source.path("name").asText())
                                + " (" + source.path("region").asText() + ")"));
        sheet.row(
                "Earthquakes",
                largest(
                        disaggregation.path("bins"),
                        bin -> "M " + magnitude(bin.path("fromMagnitude")) + " to " + magnitude(bin.path("toMagnitude"))
                                + " at " + figure(bin.path("fromDistance")) + " to " + figure(bin.path("toDistance"))
                                + " km"));
        return sheet.toString();
    }

    private static String largest(JsonNode shares, Function<JsonNode, String> label) {
        String rest = shares.size() <= SHARES_SHOWN
                ? ""
                : Figures.percent(shares.valueStream()
                                .skip(SHARES_SHOWN)
                                .mapToDouble(each -> each.path("share").asDouble())
                                .sum())
                        + " the others";
        return shares.valueStream()
                .limit(SHARES_SHOWN)
                .map(each -> Figures.percent(each.path("share").asDouble()) + " " + label.apply(each) + "\n")
                .collect(Collectors.joining("", "", rest));
    }

    private String ofMany() {
        JsonNode first = shown.get(0).at("/curves/0");
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(Stream.of("Site", "Lat", "Lon", "Vs30"), returnPeriods(first)));
        shown.forEach(site -> rows.add(row(
                Stream.of(
                        site.path("id").asText(),
                        site.at("/location/lat").asText(),
                        site.at("/location/lon").asText(),
                        figure(site.at("/location/vs30"))),
                levels(site.at("/curves/0")))));
        return withUnit(first.path("im").asText()) + " at "
                + (sites > SITES_SHOWN ? "the first " + SITES_SHOWN + " of " : "")
                + String.format(Locale.ROOT, "%,d", sites)
                + " sites. --table, --curves and --json give every site and measure.\n"
                + TextTable.align(rows);
    }

    private static Stream<String> returnPeriods(JsonNode curve) {
        return curve.path("atReturnPeriods")
                .valueStream()
                .map(at -> years(at.path("returnPeriod").asDouble()));
    }

    private static Stream<String> levels(JsonNode curve) {
        return curve.path("atReturnPeriods")
                .valueStream()
                .map(at -> at.has("level") ? figure(at.path("level")) : "none");
    }

    private static String years(double years) {
        return (years < 1e9 ? Figures.number(years) : "over 1e9") + " years";
    }

    private static String figure(JsonNode number) {
        return Figures.number(number.asDouble());
    }

    private static String magnitude(JsonNode number) {
        return String.format(Locale.ROOT, "%.1f", number.asDouble());
    }

    private static List<String> row(Stream<String> first, Stream<String> rest) {
        return Stream.concat(first, rest).toList();
    }
}
