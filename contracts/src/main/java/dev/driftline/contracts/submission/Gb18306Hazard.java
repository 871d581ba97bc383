package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import org.jspecify.annotations.Nullable;

/** A site on the zoning map of China, GB 18306-2015. */
@JsonTypeName("gb18306")
@Doc("A site on the zoning map of China, GB 18306-2015.")
public record Gb18306Hazard(
        @Doc("The map's PGA in g: 10% in 50 years on site class II.") @Range(min = 0.001, max = 2)
        double basicPga,

        SiteClass siteClass,

        @Doc("Multiples of basicPga with 63, 10, 2 and 0.5% in 50 years; 1/3, 1, 1.9 and 2.9 by default.")
        @Size(min = 4, max = 4)
        @Range(min = 0.001, max = 100)
        @Nullable
        Doubles ratios)
        implements Hazard {

    /** From hard rock to soft soil. */
    public enum SiteClass {
        I0,
        I1,
        II,
        III,
        IV
    }

    @Override
    public Measure measure() {
        return Measure.PGA;
    }

    @Override
    public void check(Problems problems) {
        if (ratios != null) {
            problems.at("ratios").requireRising(ratios);
        }
    }
}
