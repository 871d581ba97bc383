package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;

/** Lognormal fragility curves, given directly. */
@JsonTypeName("lognormal")
@Doc("Lognormal fragility curves: a median and a log-deviation for each limit state, mildest first.")
public record LognormalStructure(
        Measure im,

        @Size(min = 1, max = MOST_LIMIT_STATES) @Range(above = 0, max = 1e6)
        Doubles medians,

        @Size(min = 1, max = MOST_LIMIT_STATES) @Range(min = 1e-6, max = 5)
        Doubles betas)
        implements Structure {

    @Override
    public Measure measure() {
        return im;
    }

    @Override
    public Integer limitStates() {
        return medians.size();
    }

    @Override
    public void check(Problems problems) {
        problems.at("medians").requireNotFalling(medians);
        problems.at("betas").requireOneEach(betas.size(), medians.size(), "median");
    }
}
