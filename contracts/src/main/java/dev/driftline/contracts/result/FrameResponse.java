package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a portal frame moved. */
@Doc("A portal frame's peak displacements in m, and its damage: means over the samples.")
public record FrameResponse(
        double beam,
        Side left,
        Side right,
        @Doc("Each element's damage, from 0 to 1.") Sides damage,
        @Doc("The chance that each element fails.") Sides failure,
        @Doc("Of the beam's peak displacement.") Histogram distribution,

        @Doc("The beam's peak displacement that 50, 10 and 1% of the samples exceed.")
        Percentiles percentiles,

        @Doc("Of the mean frame before it yields or slips, in s.")
        double horizontalPeriod,

        double verticalPeriod,
        int samples,

        @Doc("What the records were synthesized to fit; absent for a given record.") @Nullable
        List<Spectra> spectra) {

    /** A value for each element of a side. */
    public record Side(double foundation, double column, double connection) {}

    /** A value for each element. */
    public record Sides(Side left, Side right) {}

    /** Points of a distribution. */
    public record Percentiles(double p50, double p90, double p99) {}
}
