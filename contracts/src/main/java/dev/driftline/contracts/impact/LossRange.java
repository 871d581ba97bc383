package dev.driftline.contracts.impact;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** How far an earthquake's total of money or deaths may be from its mean. */
@Doc("The mean, and the 5, 50 and 95% quantiles, of joint samples of a total.")
public record LossRange(double mean, double p05, double p50, double p95) {

    /** The ranges of the losses in one currency. */
    public record OfMoney(
            LossRange groundUp,

            @Doc("Absent unless a building has a policy.") @Nullable
            LossRange insured,

            @Doc("After reinsurance. Absent without treaties.") @Nullable
            LossRange net) {}
}
