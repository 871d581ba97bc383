package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** What a retrofit is worth. */
public record RetrofitBenefit(
        double cost,

        @Doc("The strengthened building's; absent for a single event.") @Nullable
        Double annualLoss,

        @Doc("The strengthened building's, on the same terms as loss.expected.")
        double expectedLoss,

        @Doc("The fall in expected loss, over the cost. Above 1, the retrofit pays for itself.")
        double benefitCostRatio,

        @Doc("The strengthened building's.") @Nullable Casualties casualties) {}
