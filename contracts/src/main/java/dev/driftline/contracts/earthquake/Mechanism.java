package dev.driftline.contracts.earthquake;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The style of faulting. */
public enum Mechanism {
    STRIKE_SLIP,
    NORMAL,
    REVERSE,
    UNSPECIFIED;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
