package dev.driftline.contracts.impact;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Unpriced;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
        List<String> warnings,

        @Doc("The catalog class, or else the type of structure.") @Nullable
        String structure,

        @Nullable Map<String, String> tags,

        @Doc("The score is the chance of this state or a worse one. Absent without states.") @Nullable
        String scoreState,

        @Doc("The amounts that the loss and the casualties leave out.") @Nullable
        List<Unpriced> unpriced,

        @Doc("The building's latest observation that the list holds.") @Nullable
        Observed observed) {

    /** A line without an observation. */
    public Inspection(
            String portfolio,
            String buildingId,
            @Nullable String name,
            @Nullable Double lat,
            @Nullable Double lon,
            Outcome status,
            @Nullable String reasonCode,
            @Nullable String reason,
            @Nullable InspectionPriority priority,
            @Nullable Double score,
            @Nullable SiteMotion shaking,
            @Nullable List<String> states,
            @Nullable Doubles probabilities,
            @Nullable String currency,
            @Nullable Double loss,
            @Nullable Double insured,
            @Nullable Double deaths,
            @Nullable Double injuries,
            List<String> warnings,
            @Nullable String structure,
            @Nullable Map<String, String> tags,
            @Nullable String scoreState,
            @Nullable List<Unpriced> unpriced) {
        this(
                portfolio,
                buildingId,
                name,
                lat,
                lon,
                status,
                reasonCode,
                reason,
                priority,
                score,
                shaking,
                states,
                probabilities,
                currency,
                loss,
                insured,
                deaths,
                injuries,
                warnings,
                structure,
                tags,
                scoreState,
                unpriced,
                null);
    }

    /** A line without a structure, tags, a score state or unpriced amounts. */
    public Inspection(
            String portfolio,
            String buildingId,
            @Nullable String name,
            @Nullable Double lat,
            @Nullable Double lon,
            Outcome status,
            @Nullable String reasonCode,
            @Nullable String reason,
            @Nullable InspectionPriority priority,
            @Nullable Double score,
            @Nullable SiteMotion shaking,
            @Nullable List<String> states,
            @Nullable Doubles probabilities,
            @Nullable String currency,
            @Nullable Double loss,
            @Nullable Double insured,
            @Nullable Double deaths,
            @Nullable Double injuries,
            List<String> warnings) {
        this(
                portfolio,
                buildingId,
                name,
                lat,
                lon,
                status,
                reasonCode,
                reason,
                priority,
                score,
                shaking,
                states,
                probabilities,
                currency,
                loss,
                insured,
                deaths,
                injuries,
                warnings,
                null,
                null,
                null,
                null);
    }

    public Inspection withoutTags() {
        return with(null, observed);
    }

    public Inspection withObserved(@Nullable Observed latest) {
        return with(tags, latest);
    }

    private Inspection with(@Nullable Map<String, String> otherTags, @Nullable Observed latest) {
        return new Inspection(
                portfolio,
                buildingId,
                name,
                lat,
                lon,
                status,
                reasonCode,
                reason,
                priority,
                score,
                shaking,
                states,
                probabilities,
                currency,
                loss,
                insured,
                deaths,
                injuries,
                warnings,
                structure,
                otherTags,
                scoreState,
                unpriced,
                latest);
    }

    /** What an inspector reported of a building. */
    public record Observed(
            @Nullable String state,
            @Nullable SafetyTag tag,
            Instant time,
            @Nullable String inspector,
            @Nullable String note,

            @Doc("Whether the building was chosen at random.")
            boolean random) {}

    /** Whether the building has a result. */
    public enum Outcome {
        ASSESSED,
        NOT_ASSESSED,
        /** Beyond the shaking. Such buildings are listed only when they are asked for. */
        OUTSIDE;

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
