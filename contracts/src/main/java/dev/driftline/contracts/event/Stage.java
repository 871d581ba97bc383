package dev.driftline.contracts.event;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The step of the pipeline at which something happened. */
public enum Stage {
    /** Reading and checking a submission. */
    SUBMISSION,
    HAZARD,
    FRAGILITY,
    LOSS,
    /** Storing a result. */
    GATEWAY;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
