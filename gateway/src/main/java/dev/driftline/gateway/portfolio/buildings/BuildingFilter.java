package dev.driftline.gateway.portfolio.buildings;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Risk;
import dev.driftline.formats.Options;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of a portfolio's buildings a list holds, as an SQL condition on the table of buildings.
 *
 * @param values the values of the condition's placeholders
 */
public record BuildingFilter(String condition, List<Object> values) {
    /** The query parameters that {@link #of} reads. */
    public static final List<String> PARAMETERS =
            List.of("status", "lossLevel", "collapseGrade", "currency", "structure", "tag", "q", "bbox");

    static final BuildingFilter ANY = new BuildingFilter("true", List.of());

    private static final String SEARCH =
            "(lower(building_id) like lower(? collate \"C\") or lower(name) like lower(? collate \"C\"))";

    /** Values of one parameter are alternatives, except for {@code tag} and {@code q}; different parameters must all hold. */
    public static BuildingFilter of(String portfolio, Map<String, List<String>> query) {
        BuildingFilter filter = new BuildingFilter(
                        "portfolio = ? and status <> 'retired' and" + PurgeStore.visible("buildings"),
                        List.of(portfolio))
                .anyOf("status", words(query, "status", List.of("pending", "done", "failed")))
                .anyOf(
                        "loss_level",
                        words(
                                query,
                                "lossLevel",
                                Stream.of(Risk.LossLevel.values())
                                        .map(Risk.LossLevel::label)
                                        .toList()))
                .anyOf(
                        "collapse_grade",
                        words(
                                query,
                                "collapseGrade",
                                Stream.of(Risk.CollapseGrade.values())
                                        .map(Risk.CollapseGrade::label)
                                        .toList()))
                .anyOf("currency", given(query, "currency"))
                .anyOf("structure", given(query, "structure"));
        for (String tag : given(query, "tag")) {
            String[] parts = tag.split("=", 2);
            if (parts.length < 2) {
                throw Options.invalid("tag", "must be NAME=VALUE, but is " + Problems.quote(tag));
            }
            filter = filter.and("tags ->> ? = ?", parts[0], parts[1]);
        }
        for (String text : given(query, "q")) {
            String pattern = "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%";
            filter = filter.and(SEARCH, pattern, pattern);
        }
        for (String box : given(query, "bbox")) {
            filter = filter.within(box);
        }
        return filter;
    }

    public BuildingFilter and(String more, Object... moreValues) {
        return new BuildingFilter(
                condition + " and " + more,
                Stream.concat(values.stream(), Stream.of(moreValues)).toList());
    }

    /** Adds the condition that one of these filters holds. */
    BuildingFilter andAny(List<BuildingFilter> filters) {
        return and(
                filters.stream().map(BuildingFilter::condition).collect(Collectors.joining(") or (", "((", "))")),
                filters.stream().flatMap(filter -> filter.values.stream()).toArray());
    }

    /** Whether it looks for a text in ids and names. */
    boolean searches() {
        return condition.contains(SEARCH);
    }

    private BuildingFilter anyOf(String column, List<String> wanted) {
        return wanted.isEmpty()
                ? this
                : and(column + " in (?" + ", ?".repeat(wanted.size() - 1) + ")", wanted.toArray());
    }

    /** A box whose west is east of its east crosses the 180th meridian, as in GeoJSON. */
    private BuildingFilter within(String box) {
        String number = "-?[0-9]{1,3}(\\.[0-9]+)?";
        if (box.matches(number + "(," + number + "){3}")) {
            double[] edges = Stream.of(box.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (Math.max(Math.abs(edges[0]), Math.abs(edges[2])) <= 180
                    && -90 <= edges[1]
                    && edges[1] <= edges[3]
                    && edges[3] <= 90) {
                String lon = edges[0] <= edges[2] ? "lon between ? and ?" : "(lon >= ? or lon <= ?)";
                return and(lon + " and lat between ? and ?", edges[0], edges[2], edges[1], edges[3]);
            }
        }
        throw Options.invalid("bbox", "must be west,south,east,north in degrees, but is " + Problems.quote(box));
    }

    private static List<String> words(Map<String, List<String>> query, String name, List<String> allowed) {
        return given(query, name).stream()
                .flatMap(words -> Stream.of(words.split(",", -1)))
                .map(word -> Options.oneOf(name, word, allowed))
                .toList();
    }

    /** A form sends an empty value for a filter that is not set. */
    private static List<String> given(Map<String, List<String>> query, String name) {
        return query.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isEmpty())
                .toList();
    }
}
