package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** A drift line that the user has already fitted. */
@JsonTypeName("demand")
@Doc("A fitted demand model: ln drift = intercept + slope * ln shaking.")
public record DemandStructure(
        Measure im,
        @Range(above = 0, max = 100) double slope,
        @Range(min = -1000, max = 1000) double intercept,

        @Doc("The drift of each limit state, rising, or the name of a published list.")
        Thresholds thresholds,

        @Doc("Deviation of ln drift; 0.5 for PGA and 0.4 for SA by default.") @Range(min = 1e-6, max = 5) @Nullable
        Double beta)
        implements Structure {

    @Override
    public Measure measure() {
        return im;
    }

    @Override
    public Integer limitStates() {
        return thresholds.drifts().size();
    }

    public DriftLine line() {
        return new DriftLine(slope, intercept, null);
    }

    @Override
    public void check(Problems problems) {
        DriftLine.requireBeta(im, beta, problems);
        if (problems.at("thresholds").requireRising(thresholds.drifts())) {
            line().requireReaches(thresholds, problems.at("slope"));
        }
    }
}
