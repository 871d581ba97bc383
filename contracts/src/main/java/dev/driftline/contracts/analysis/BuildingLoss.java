package dev.driftline.contracts.analysis;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Warning;
import org.jspecify.annotations.Nullable;

/** A row of an analysis's table of buildings. */
@Doc("One building's mean losses: in the earthquake, or in a year of the source model.")
public record BuildingLoss(
        String buildingId,
        @Doc("Present with groupBy.") @Nullable String group,
        @Nullable String currency,
        @Nullable Double exposed,
        @Nullable Double groundUp,
        @Nullable Double insured,
        @Nullable Double net,
        @Nullable Double deaths,

        @Doc("Its share, from 0 to 1, of its currency's ground-up loss in the years at or beyond the 250-year loss.")
        @Nullable
        Double tailShare,

        @Doc("Why the building was left out. It then has no losses.") @Nullable
        Warning excluded) {}
