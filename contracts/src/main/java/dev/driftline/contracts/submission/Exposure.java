package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** What stands to be lost. */
public record Exposure(
        @Format(regex = Names.CURRENCY, meaning = Names.CURRENCY_MEANING)
        String currency,

        @Doc("The cost of replacing the building. Give it, or floorArea and unitCost.")
        @Range(min = 0, max = MOST_MONEY)
        @Nullable
        Double value,

        @Doc("Square metres.") @Range(min = 0, max = 1e9) @Nullable
        Double floorArea,

        @Doc("Cost per square metre.") @Range(min = 0, max = 1e12) @Nullable
        Double unitCost) {

    static final double MOST_MONEY = 1e18;

    /** The building's value, however it was given; null only in an exposure that fails its check. */
    public @Nullable Double buildingValue() {
        return value == null && floorArea != null && unitCost != null ? Double.valueOf(floorArea * unitCost) : value;
    }

    void check(Structure structure, Problems problems) {
        problems.at("value").require(buildingValue() != null, "is required, or floorArea and unitCost");
    }
}
