package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.reference.ReferenceName;
import org.jspecify.annotations.Nullable;

/** One recorded ground motion. */
@JsonTypeName("record")
@Doc("One uploaded accelerogram, for a portal frame.")
public record RecordHazard(
        @Format(regex = ReferenceName.SYNTAX, meaning = ReferenceName.MEANING)
        String horizontal,

        @Doc("Positive upward. Without it, the ground does not move vertically.")
        @Format(regex = ReferenceName.SYNTAX, meaning = ReferenceName.MEANING)
        @Nullable
        String vertical,

        @Doc("Multiplies both components; 1 by default.") @Range(above = 0, max = 100) @Nullable
        Double scale)
        implements Hazard {

    public double scaleOrDefault() {
        return scale == null ? 1 : scale;
    }

    @Override
    public Measure measure() {
        return Measure.PGA;
    }

    @Override
    public boolean singleEvent() {
        return true;
    }

    @Override
    public void check(Problems problems) {
        // No rule relates its fields.
    }
}
