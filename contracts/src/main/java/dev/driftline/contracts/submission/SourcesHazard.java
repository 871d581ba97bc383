package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import dev.driftline.contracts.reference.ReferenceName;
import org.jspecify.annotations.Nullable;

/** The hazard curve that an uploaded source model gives at the building's location. */
@JsonTypeName("sources")
@Doc("The curve that an uploaded source model gives at the building's location, on its Vs30.")
public record SourcesHazard(
        @Format(regex = ReferenceName.SYNTAX, meaning = ReferenceName.MEANING)
        String model,

        @Doc("The measure of the curve; the structure's by default.") @Nullable
        Measure im,

        @Doc("Levels of shaking, rising. By default, enough of them for an annual loss.")
        @Size(min = 2, max = CurveHazard.MOST_POINTS)
        @Range(min = 1e-9, max = 1e6)
        @Nullable
        Doubles levels)
        implements Hazard {

    @Override
    public @Nullable Measure measure() {
        return im;
    }

    @Override
    public boolean needsLocation() {
        return true;
    }

    @Override
    public void check(Problems problems) {
        if (levels != null) {
            problems.at("levels").requireRising(levels);
        }
    }
}
