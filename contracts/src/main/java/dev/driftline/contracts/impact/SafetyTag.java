package dev.driftline.contracts.impact;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The placard that an inspector posts on a building. It stands for a range of damage states. */
public enum SafetyTag {
    GREEN,
    YELLOW,
    RED;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
