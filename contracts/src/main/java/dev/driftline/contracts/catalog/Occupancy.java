package dev.driftline.contracts.catalog;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;

/** A Hazus occupancy, with a value of each list for each of the five damage states. */
public record Occupancy(
        @Doc("Such as COM4.") String code,
        String description,
        Doubles lossRatios,
        Doubles contentsRatios,
        Doubles repairDays) {}
