package dev.driftline.contracts.impact;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Why an earthquake raises no alert. */
public enum EarthquakeLabel {
    /** Sent as a drill, or a ShakeMap that is a test. */
    DRILL,
    /** A ShakeMap of an earthquake that did not happen. */
    SCENARIO,
    /** Long past when Driftline first heard of it. */
    OLD,
    /** Dated later than its report arrived. */
    FUTURE;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
