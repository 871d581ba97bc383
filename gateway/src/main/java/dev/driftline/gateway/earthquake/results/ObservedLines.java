package dev.driftline.gateway.earthquake.results;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.impact.Inspection;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.earthquake.observations.Tally;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Matches a list's lines with the observations that its run holds. It works within the caller's snapshot. */
final class ObservedLines {
    private final Sql sql;
    private final List<Tally> held;

    ObservedLines(Sql sql, long run, PortfolioScope scope) throws SQLException {
        this.sql = sql;
        held = SurveyStore.held(sql, run, scope.parameter());
    }

    /** Passes the lines that have an observation, or those that have none; all lines, for null. */
    Predicate<StoredLine> filter(@Nullable Boolean observed) throws SQLException {
        if (observed == null) {
            return line -> true;
        }
        Map<String, Set<String>> ids = new HashMap<>();
        for (Tally tally : held) {
            ids.put(tally.portfolio(), ObservationStore.buildingIds(sql, tally));
        }
        return line -> observed
                == ids.getOrDefault(line.place().portfolio(), Set.of())
                        .contains(line.place().buildingId());
    }

    /** The latest observation of each of these lines that has one. */
    Map<Place, Inspection.Observed> of(List<StoredLine> lines) throws SQLException {
        Map<Place, Inspection.Observed> found = new HashMap<>();
        for (Tally tally : held) {
            Map<String, Place> places = lines.stream()
                    .map(StoredLine::place)
                    .filter(place -> place.portfolio().equals(tally.portfolio()))
                    .collect(Collectors.toMap(Place::buildingId, place -> place));
            if (!places.isEmpty()) {
                ObservationStore.latest(sql, tally, places.keySet().toArray(String[]::new))
                        .forEach((id, observed) -> found.put(requireNonNull(places.get(id)), observed));
            }
        }
        return found;
    }
}
