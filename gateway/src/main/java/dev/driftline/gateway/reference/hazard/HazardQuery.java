package dev.driftline.gateway.reference.hazard;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import dev.driftline.contracts.submission.Location;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks for the hazard at some sites. The bounds on its lists keep an answer within a few megabytes. */
public record HazardQuery(
        @Doc("A site without a Vs30 takes the model's reference value.") @Size(min = 1, max = 200)
        List<Location> sites,

        @Doc("By default PGA, and the usual periods of a spectrum that all the ground-motion models give.")
        @Size(min = 1, max = 30)
        @Nullable
        List<Measure> measures,

        @Doc("The levels of every curve, rising. By default, each measure has its own.")
        @Size(min = 2, max = 100)
        @Range(min = 1e-9, max = 1e6)
        @Nullable
        Doubles levels,

        @Doc("In years, rising. By default 95, 475, 975 and 2475.")
        @Size(min = 1, max = 10)
        @Range(min = 1, max = 1e7)
        @Nullable
        Doubles returnPeriods,

        @Doc("For one site: which sources, magnitudes and distances make up its shaking.") @Nullable
        Disaggregate disaggregate)
        implements Checked {

    /** The shaking to break down. */
    public record Disaggregate(
            @Doc("By default, the first of the measures.") @Nullable
            Measure im,

            @Doc("In years; 475 by default.") @Range(min = 1, max = 1e7) @Nullable
            Double returnPeriod) {}

    @Override
    public void check(Problems problems) {
        if (measures != null) {
            problems.at("measures")
                    .require(Set.copyOf(measures).size() == measures.size(), "must not repeat a measure");
        }
        if (levels != null) {
            problems.at("levels").requireRising(levels);
            problems.at("levels")
                    .require(
                            measures == null
                                    || measures.stream()
                                                    .map(Measure::unit)
                                                    .distinct()
                                                    .count()
                                            == 1,
                            "cannot serve measures of different units. Ask for each unit by itself");
        }
        if (returnPeriods != null) {
            problems.at("returnPeriods").requireRising(returnPeriods);
        }
        problems.at("disaggregate").require(disaggregate == null || sites.size() == 1, "is for one site at a time");
    }
}
