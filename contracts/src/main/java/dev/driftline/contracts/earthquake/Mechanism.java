package dev.driftline.contracts.earthquake;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The style of faulting. */
public enum Mechanism {
    STRIKE_SLIP,
    NORMAL,
    REVERSE,
    UNSPECIFIED;

    /** The class of a rake in degrees, after Boore et al. (2014): within 30 of horizontal is strike-slip. */
    public static Mechanism ofRake(double rake) {
        double signed = Math.IEEEremainder(rake, 360);
        if (Math.abs(signed) <= 30 || Math.abs(signed) >= 150) {
            return STRIKE_SLIP;
        }
        return signed > 0 ? REVERSE : NORMAL;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
