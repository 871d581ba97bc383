package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of a chunk's buildings. One task of the first pass sends it.
 *
 * @param treaties whether reinsurance applies to the portfolio
 * @param rows null unless the plan wants tables
 */
public record ChunkReport(
        int chunk,
        List<Tally> tallies,
        List<Warning> warnings,
        boolean treaties,
        @Nullable Rows rows) {

    /**
     * The buildings of one cell that were included, or that were left out for one reason.
     *
     * @param insured whether any has insurance
     * @param deaths whether any has people, and a model of their deaths
     * @param unpriced the part of the included value that no model prices
     */
    public record Tally(
            int cell,
            @Nullable Warning reason,
            long buildings,
            double exposed,
            boolean insured,
            boolean deaths,
            double unpriced) {}

    /**
     * What the table of buildings says of each, beside its losses.
     *
     * @param exposed NaN for a building without an exposure
     * @param perspectives for each building, a bit at the {@link Perspective#index} of each figure that it has
     */
    public record Rows(List<String> ids, Packed cells, Packed exposed, Packed perspectives, Exclusions exclusions) {}
}
