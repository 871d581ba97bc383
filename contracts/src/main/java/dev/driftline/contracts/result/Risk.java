package dev.driftline.contracts.result;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.check.Doc;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A building's grades. */
@Doc("Grades, always over 50 years and undiscounted. A single event has a block level only.")
public record Risk(
        @Nullable LossLevel lossLevel,

        @Doc("green, blue, yellow, orange or red.") @Nullable
        String color,

        @Nullable String advice,
        @Nullable CollapseGrade collapseGrade,

        @Doc("For a mix: 1 (safest) to 5, by the chance of its worst state and analysis.levelBreaks.") @Nullable
        Integer blockLevel) {

    /** Expected loss over value: under 1%, 5%, 15%, 40%, and above. */
    public enum LossLevel {
        NEGLIGIBLE,
        LOW,
        MEDIUM,
        HIGH,
        CATASTROPHIC;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The chance of collapse: under 1%, 2%, and above. */
    public enum CollapseGrade {
        LOW,
        MEDIUM,
        HIGH;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
