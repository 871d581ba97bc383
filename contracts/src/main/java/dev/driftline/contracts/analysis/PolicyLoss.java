package dev.driftline.contracts.analysis;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** A row of an analysis's table of policies. */
@Doc("What one layer of one policy pays.")
public record PolicyLoss(
        @Doc("PortNumber:AccNumber:PolNumber:LayerNumber") String policy,

        @Doc("Absent for an account that states none and has no location.") @Nullable
        String currency,

        LossDistribution insured,

        @Doc("After reinsurance. Absent without treaties.") @Nullable
        LossDistribution net) {}
