package dev.driftline.contracts.impact;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** How soon a building should be inspected, most urgent first. */
public enum InspectionPriority {
    RED(0.5),
    ORANGE(0.2),
    YELLOW(0.05),
    GREEN(0);

    private static final List<InspectionPriority> ALL = List.of(values());

    private final double leastScore;

    InspectionPriority(double leastScore) {
        this.leastScore = leastScore;
    }

    /** The priority of an {@link Inspection#score}. */
    public static InspectionPriority of(double score) {
        for (InspectionPriority priority : ALL) {
            if (score >= priority.leastScore) {
                return priority;
            }
        }
        throw new IllegalArgumentException("A score cannot be " + score);
    }

    public double leastScore() {
        return leastScore;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
