package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Range;

/** A strengthening to weigh against its cost. */
public record Retrofit(
        @Doc("In the exposure's currency.") @Range(above = 0, max = Quantity.LARGEST)
        double cost,

        @Doc("The building once it is strengthened.") Structure structure) {}
