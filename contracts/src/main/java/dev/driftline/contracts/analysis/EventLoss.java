package dev.driftline.contracts.analysis;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** A row of the event loss table. */
@Doc("The loss in one currency of one event of a source model, or of one sample of an earthquake.")
public record EventLoss(
        @Doc("The number of the event or the sample, from 1.")
        long event,

        @Doc("The year in which a source model's event falls, from 1.") @Nullable
        Integer year,

        @Doc("The id of the source that ruptured.") @Nullable
        String source,

        @Nullable Double magnitude,
        @Nullable Double lat,
        @Nullable Double lon,

        @Doc("Absent where no building has a value.") @Nullable
        String currency,

        @Nullable Double groundUp,
        @Nullable Double insured,
        @Nullable Double net,

        @Doc("Of all the buildings. Given in the event's first row only, so that the column adds up.") @Nullable
        Double deaths) {}
