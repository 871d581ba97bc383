package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.submission.Policy;
import org.jspecify.annotations.Nullable;

/** What each damage state costs. With the fragility, it is enough to price any shaking without the submission. */
@Doc("What stands to be lost, and the share of it that each damage state takes, with every default resolved.")
public record Consequences(
        String currency,
        double value,
        @Nullable Double contents,
        @Nullable Double dailyLoss,
        @Nullable Double occupants,
        @Nullable Policy policy,
        Rates rates) {

    /**
     * A value for each damage state, no damage first. Buildings of one class and occupancy have equal rates. A list is
     * present wherever its amount is.
     */
    public record Rates(
            Doubles lossRatios,
            @Nullable Doubles contentsRatios,
            @Nullable Doubles repairDays,

            @Doc("Shares of the occupants, with the share of the last state that collapses folded in.") @Nullable
            Doubles deathRates,

            @Nullable Doubles injuryRates) {}
}
