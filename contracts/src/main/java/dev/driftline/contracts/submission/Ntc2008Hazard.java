package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import dev.driftline.contracts.reference.NtcGrid;
import dev.driftline.contracts.reference.ReferenceName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A site under Italy's building code, D.M. 14 January 2008. */
@JsonTypeName("ntc2008")
@Doc("A site under Italy's building code of 2008. Give its parameters, or the map to read them from.")
public record Ntc2008Hazard(
        Soil soil,
        @Doc("T1, level ground, by default.") @Nullable Topography topography,

        @Doc("For 30, 50, 72, 101, 140, 201, 475, 975 and 2475 years.") @Size(min = 9, max = 9) @Nullable
        List<Parameters> parameters,

        @Doc("The name of Italy's grid, as uploaded. It needs a location.")
        @Format(regex = ReferenceName.SYNTAX, meaning = ReferenceName.MEANING)
        @Nullable
        String map)
        implements Hazard {

    /** From rock (A) to soft soil (D), and shallow soil over rock (E). */
    public enum Soil {
        A,
        B,
        C,
        D,
        E
    }

    /** Level ground, slopes, ridges and steep ridges. */
    public enum Topography {
        T1,
        T2,
        T3,
        T4
    }

    /** The shaking on level rock that has a return period. */
    public record Parameters(
            @Doc("Years.") double returnPeriod,

            @Doc("PGA on rock, in g. The official grid lists tenths of g.") @Range(min = 0.0001, max = 1)
            double ag,

            @Doc("The spectrum's peak over its PGA.") @Range(min = 1, max = 5)
            double f0,

            @Doc("Where the plateau ends on rock, in seconds.") @Range(min = 0.05, max = 1)
            double tcStar) {}

    @Override
    public boolean needsLocation() {
        return map != null;
    }

    @Override
    public Measure measure() {
        return Measure.PGA;
    }

    @Override
    public void check(Problems problems) {
        if (parameters == null) {
            problems.at("parameters").require(map != null, "is required, or map");
            return;
        }
        problems.at("map").require(map == null, "must be left out where parameters are given");
        for (int i = 0; i < parameters.size(); i++) {
            Problems at = problems.at("parameters").at(i);
            double period = NtcGrid.RETURN_PERIODS.get(i);
            at.at("returnPeriod")
                    .require(
                            parameters.get(i).returnPeriod() == period,
                            "must be " + (int) period + ": the code's nine periods, in order");
            at.at("ag")
                    .require(
                            i == 0
                                    || parameters.get(i).ag()
                                            >= parameters.get(i - 1).ag(),
                            "must not be below that of the period before");
        }
    }
}
