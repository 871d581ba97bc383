package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;

/** One event, with lognormal shaking. */
@JsonTypeName("scenario")
@Doc("One event, with lognormal shaking.")
public record ScenarioHazard(
        Measure im,
        @Range(min = 0, max = 10_000) double median,

        @Doc("Standard deviation of ln shaking; 0 for shaking that is known.") @Range(min = 0, max = 5)
        double beta)
        implements Hazard {

    @Override
    public Measure measure() {
        return im;
    }

    @Override
    public boolean singleEvent() {
        return true;
    }

    @Override
    public void check(Problems problems) {}
}
