package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;

/** A building's value through the period of its analysis. */
public record Depreciated(
        @Doc("From now.") Doubles years,
        @Doc("In the exposure's currency, undiscounted.") Doubles values) {}
