package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.Doubles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A building as the model takes it: one that was seen, or one of a sample of the rest.
 *
 * @param className equal for buildings that share their fragility
 * @param scale the names of its damage states, no damage first
 * @param listed the probability of each state before any observation
 * @param value its weight in the total loss
 * @param seen null if nobody has seen it
 */
public record SurveyedBuilding(
        double lat,
        double lon,
        String className,
        List<String> scale,
        Doubles listed,
        double value,
        @Nullable StateRange seen) {
    public SurveyedBuilding seenAs(StateRange range) {
        return new SurveyedBuilding(lat, lon, className, scale, listed, value, range);
    }
}
