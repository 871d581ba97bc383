package dev.driftline.system.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Json;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The PromQL of the dashboard and the alert rules. */
final class Queries {
    private static final Pattern NAME = Pattern.compile("\\b[a-zA-Z_]\\w*+(?!\\s*\\()");
    private static final Pattern LABEL_LIST = Pattern.compile("\\bby \\([^)]*\\)|\\{[^}]*}");
    private static final Set<String> OPERATORS = Set.of("and", "or", "unless");

    private Queries() {}

    static List<String> all() {
        JsonNode rules = Tools.yaml(Tools.text("monitoring/alerts.yaml")).get(0);
        JsonNode dashboard = Json.parse(Tools.text("monitoring/dashboard.json"));
        return Stream.of(rules, dashboard)
                .flatMap(document -> document.findValuesAsText("expr").stream())
                .map(query -> query.replace("$__rate_interval", "1m"))
                .toList();
    }

    /** Every name in the query that is neither a function, an operator nor a label. */
    static List<String> metrics(String query) {
        return names(LABEL_LIST.matcher(withoutText(query)).replaceAll("")).toList();
    }

    static List<String> labels(String query) {
        return LABEL_LIST
                .matcher(withoutText(query))
                .results()
                .flatMap(list -> names(list.group()))
                .toList();
    }

    private static String withoutText(String query) {
        return query.replaceAll("\"[^\"]*\"|\\[[^]]*]", "");
    }

    private static Stream<String> names(String text) {
        return NAME.matcher(text).results().map(MatchResult::group).filter(name -> !OPERATORS.contains(name));
    }
}
