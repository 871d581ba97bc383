package dev.driftline.contracts.submission;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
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
        Double unitCost,

        @Doc("The share of the value lost in each damage state; 0, 0.1, 0.4, 0.8, 1 by default for five states.")
        @Size(min = 2, max = Structure.MOST_LIMIT_STATES + 1)
        @Range(min = 0, max = 1)
        @Nullable
        Doubles lossRatios,

        @Doc("Without it, the building keeps its value.") @Nullable
        Depreciation depreciation) {

    static final double MOST_MONEY = 1e18;

    /** The building's value, however it was given; null only in an exposure that fails its check. */
    public @Nullable Double buildingValue() {
        return value == null && floorArea != null && unitCost != null ? Double.valueOf(floorArea * unitCost) : value;
    }

    void check(Structure structure, Problems problems) {
        checkValue(problems);
        Problems atRatios = problems.at("lossRatios");
        if (lossRatios == null) {
            atRatios.require(
                    structure.limitStates() == Structure.USUAL_LIMIT_STATES,
                    "is required: it has a default for five damage states only");
        } else if (atRatios.requireOneEach(lossRatios.size(), structure.limitStates() + 1, "damage state")) {
            atRatios.at(0).require(lossRatios.get(0) == 0, "must be 0: the first state is no damage");
            atRatios.requireNotFalling(lossRatios);
        }
        if (depreciation != null) {
            depreciation.check(problems.at("depreciation"));
        }
    }

    private void checkValue(Problems problems) {
        if (value != null) {
            String twice = "must be left out where value is given";
            problems.at("floorArea").require(floorArea == null, twice);
            problems.at("unitCost").require(unitCost == null, twice);
        } else if (floorArea == null && unitCost == null) {
            problems.at("value").add("is required, or floorArea and unitCost");
        } else {
            problems.at("floorArea").require(floorArea != null, "is required with unitCost");
            problems.at("unitCost").require(unitCost != null, "is required with floorArea");
        }
    }
}
