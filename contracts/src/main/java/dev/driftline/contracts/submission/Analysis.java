package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** How a building is to be assessed. */
public record Analysis(
        @Doc("The period that probabilities and expected loss cover; 50 by default.")
        @Range(above = 0, max = 10_000)
        @Nullable
        Double years) {

    public static final Analysis DEFAULT = new Analysis(null);

    void check(@Nullable Hazard hazard, Problems problems) {}
}
