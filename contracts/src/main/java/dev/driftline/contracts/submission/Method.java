package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How hazard and fragility are combined into damage over time. */
public enum Method {
    /** The exact integral of the fragility over the hazard curve. */
    CONTINUOUS,
    /** The five intensities, V to IX, of Li et al. (2022). */
    INTENSITY_BINS,
    /** The mean of the fragility over stratified draws of the period's largest shaking. */
    MONTE_CARLO;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
