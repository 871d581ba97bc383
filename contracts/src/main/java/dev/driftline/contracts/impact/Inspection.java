package dev.driftline.contracts.impact;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One line of an inspection list. */
@Doc("What an earthquake did to one building. A building that is not assessed has a reason, and no priority.")
public record Inspection(
        String portfolio,
        String buildingId,
        @Nullable String name,
        @Nullable Double lat,
        @Nullable Double lon,
        Outcome status,
        @Nullable String reasonCode,
        @Nullable String reason,
        @Nullable InspectionPriority priority,

        @Doc("What the list is ranked by: the chance of the two worst states, or without states the mean loss ratio.")
        @Nullable
        Double score,

        @Nullable SiteMotion shaking,
        @Nullable List<String> states,
        @Nullable Doubles probabilities,
        @Nullable String currency,
        @Nullable Double loss,
        @Nullable Double insured,
        @Nullable Double deaths,
        @Nullable Double injuries,

        @Doc("The codes of what was assumed of this building's site. The earthquake's warnings explain them.")
        List<String> warnings) {

    /** Whether the building has a result. */
    public enum Outcome {
        ASSESSED,
        NOT_ASSESSED;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The shaking at the building, in its fragility's measure. */
    public record SiteMotion(
            Measure im,
            double median,

            @Doc("The deviation of ln motion; for MMI, of the intensity.")
            double sigma) {}
}
