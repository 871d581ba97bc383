package dev.driftline.contracts.analysis;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** How far buildings fare alike in one event. In JSON, {@code sameClass} is named {@code class}. */
@Doc("How far the buildings' shaking and damage go together in one event.")
public record Correlation(
        @Doc("The between-event share of the shaking's variance, where only the total is known; 0.25 by default.")
        @Range(min = 0, max = 1)
        @Nullable
        Double between,

        @Doc("The range of the spatial correlation, in km; 0 for none. By default Jayaram and Baker's: 40.7 for PGA.")
        @Range(min = 0, max = 1000)
        @Nullable
        Double range,

        @Doc("The correlation of damage between buildings of one class; 0.3 by default.")
        @Range(min = 0, max = 1)
        @JsonProperty("class")
        @Nullable
        Double sameClass) {

    public static final double DEFAULT_BETWEEN = 0.25;
    public static final double DEFAULT_CLASS = 0.3;
    public static final Correlation DEFAULT = new Correlation(null, null, null);

    public double betweenOrDefault() {
        return requireNonNullElse(between, DEFAULT_BETWEEN);
    }

    public double sameClassOrDefault() {
        return requireNonNullElse(sameClass, DEFAULT_CLASS);
    }
}
