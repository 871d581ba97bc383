package dev.driftline.contracts.earthquake;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where in the Earth's plates an earthquake happens, which decides the ground-motion model that suits it. */
public enum TectonicSetting {
    ACTIVE_CRUST,
    SUBDUCTION_SLAB,
    SUBDUCTION_INTERFACE,
    STABLE_CRUST;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
