package dev.driftline.contracts.result;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where an assessment stands. */
public enum Status {
    PENDING,
    DONE,
    FAILED,
    /** Not an assessment: the building has left its portfolio. */
    RETIRED;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
