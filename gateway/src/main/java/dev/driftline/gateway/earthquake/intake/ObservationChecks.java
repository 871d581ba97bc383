package dev.driftline.gateway.earthquake.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.UploadedModel;
import dev.driftline.engine.internal.observation.StateRange;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks observations against the buildings of their portfolio, as those were when it was made. */
final class ObservationChecks {
    private static final int NEIGHBOURS = 20;

    private static final String SCALES = """
            select wanted.id, (select states from earthquake_models where id = (
                select model from earthquake_sites s where portfolio = ? and building_id = wanted.id and %s))
            from unnest(?::text[]) as wanted (id)
            where exists (select from buildings b where portfolio = ? and building_id = wanted.id and %s offset 0)
            """.formatted(PurgeStore.visible("s"), isCurrent());

    private static final String NEAR = """
            (select building_id from buildings b where portfolio = ? and building_id < ? and %1$s order by 1 desc limit %2$d)
            union all (select building_id from buildings b where portfolio = ? and building_id > ? and %1$s order by 1 limit %2$d)
            """.formatted(isCurrent(), NEIGHBOURS);

    /** For each known building, its damage states: none for a vulnerability function, and absent until it is assessed. */
    private final Map<String, Optional<List<String>>> scales = new HashMap<>();

    ObservationChecks(Sql sql, String portfolio, Stream<String> ids) throws SQLException {
        Map<String, List<String>> parsed = new HashMap<>();
        Snapshots.useIndexes(sql);
        sql.stream(
                SCALES,
                row -> scales.put(
                        row.getString(1),
                        Optional.ofNullable(row.getString(2))
                                .map(json -> parsed.computeIfAbsent(json, ObservationChecks::states))),
                portfolio,
                ids.distinct().toArray(String[]::new),
                portfolio);
    }

    boolean knows(String id) {
        return scales.containsKey(id);
    }

    /**
     * The observation, with its state under the name that the building's scale gives it.
     *
     * @throws InvalidInput if the scale lacks the state
     */
    Observation onScale(Observation observation) {
        List<String> scale =
                scales.getOrDefault(observation.id(), Optional.empty()).orElse(null);
        String state = observation.state();
        if (scale == null || state == null) {
            return observation;
        } else if (scale.isEmpty()) {
            throw InvalidInput.at(
                    "/state",
                    "cannot be given: the building has a vulnerability function and no damage states. Give a tag: green, yellow or red");
        }
        return StateRange.named(state, scale)
                .map(found -> observation.withState(scale.get(found.first())))
                .orElseThrow(() -> InvalidInput.at(
                        "/state",
                        "must be one of " + String.join(", ", scale) + ", or a number from 0 to " + (scale.size() - 1)
                                + ", but is " + Problems.quote(state)));
    }

    static String unknown(Observation observation) {
        return "is " + Problems.quote(observation.id()) + ", which is no building of the portfolio "
                + observation.portfolio() + ".";
    }

    /** A sentence that suggests ids, from those that are next to this one in their order. */
    static String suggest(Sql sql, String portfolio, String id) throws SQLException {
        return Nearest.suggest(id, sql.list(NEAR, row -> row.getString(1), portfolio, id, portfolio, id), 3);
    }

    private static String isCurrent() {
        return "status <> 'retired' and" + PurgeStore.visible("b");
    }

    private static List<String> states(String json) {
        List<String> states = List.of(Json.read(json.getBytes(UTF_8), String[].class));
        return states.size() < 2 || UploadedModel.areLayers(states) ? List.of() : states;
    }
}
