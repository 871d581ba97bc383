package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What becomes of the rate that a hazard curve has left at its last point. */
public enum Tail {
    /** The last slope continues. */
    EXTEND,
    /** It is counted at the last level. */
    HOLD,
    /** It is not counted. */
    DROP;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
