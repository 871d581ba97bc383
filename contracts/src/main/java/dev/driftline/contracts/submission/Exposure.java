package dev.driftline.contracts.submission;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import org.jspecify.annotations.Nullable;

/** What stands to be lost. Each list has a value for each damage state, no damage first. */
public record Exposure(
        @Format(regex = Names.CURRENCY, meaning = Names.CURRENCY_MEANING)
        String currency,

        @Doc("The cost of replacing the building. Give it, or floorArea and unitCost.") @Nullable
        Quantity value,

        @Doc("Square metres.") @Range(min = 0, max = 1e9) @Nullable
        Double floorArea,

        @Doc("Cost per square metre.") @Range(min = 0, max = 1e12) @Nullable
        Double unitCost,

        @Doc("The share of the value lost in each damage state. It has a default for five states.")
        @Size(min = 2, max = MOST_STATES)
        @Range(min = 0, max = 1)
        @Nullable
        Doubles lossRatios,

        @Doc("A Hazus occupancy, such as COM4, for the default lists; RES1 by default.") @Nullable
        String occupancy,

        @Doc("The value of the contents.") @Nullable Quantity contents,

        @Doc("What each day of repair costs in lost use.") @Nullable
        Quantity dailyLoss,

        @Doc("The mean number of people indoors.") @Range(min = 0, max = 1e9) @Nullable
        Double occupants,

        @Doc("The share of the contents lost in each damage state.")
        @Size(min = 2, max = MOST_STATES)
        @Range(min = 0, max = 1)
        @Nullable
        Doubles contentsRatios,

        @Doc("The days of repair in each damage state.")
        @Size(min = 2, max = MOST_STATES)
        @Range(min = 0, max = 1e5)
        @Nullable
        Doubles repairDays,

        @Doc("The share of the occupants killed in each damage state.")
        @Size(min = 2, max = MOST_STATES)
        @Range(min = 0, max = 1)
        @Nullable
        Doubles deathRates,

        @Doc("The share of the occupants injured in each damage state.")
        @Size(min = 2, max = MOST_STATES)
        @Range(min = 0, max = 1)
        @Nullable
        Doubles injuryRates,

        @Doc("The days that rebuilding takes. For portal frames only.") @Range(min = 0, max = 1e5) @Nullable
        Quantity rebuildDays,

        @Doc("Without it, the building keeps its value.") @Nullable
        Depreciation depreciation,

        @Nullable Policy policy,

        @Doc("Without it, all of the value is structure.") @Nullable
        ValueParts valueParts,

        @Doc("What a whole year out of use would cost. Give it or dailyLoss.")
        @Range(min = 0, max = Quantity.LARGEST)
        @Nullable
        Double interruption,

        @Doc("Without occupants, the mean number is the mean of these.") @Nullable
        OccupantsByPeriod occupantsByPeriod) {

    static final int MOST_STATES = Structure.MOST_LIMIT_STATES + 1;

    /** An exposure whose value is all structure, and whose people do not change with the hour. */
    public Exposure(
            String currency,
            @Nullable Quantity value,
            @Nullable Double floorArea,
            @Nullable Double unitCost,
            @Nullable Doubles lossRatios,
            @Nullable String occupancy,
            @Nullable Quantity contents,
            @Nullable Quantity dailyLoss,
            @Nullable Double occupants,
            @Nullable Doubles contentsRatios,
            @Nullable Doubles repairDays,
            @Nullable Doubles deathRates,
            @Nullable Doubles injuryRates,
            @Nullable Quantity rebuildDays,
            @Nullable Depreciation depreciation,
            @Nullable Policy policy) {
        this(
                currency,
                value,
                floorArea,
                unitCost,
                lossRatios,
                occupancy,
                contents,
                dailyLoss,
                occupants,
                contentsRatios,
                repairDays,
                deathRates,
                injuryRates,
                rebuildDays,
                depreciation,
                policy,
                null,
                null,
                null);
    }

    /** The building's mean value, however it was given; null only in an exposure that fails its check. */
    public @Nullable Double buildingValue() {
        if (value != null) {
            return value.wellFormed() ? Quantity.meanOf(value) : null;
        }
        return floorArea == null || unitCost == null ? null : Double.valueOf(floorArea * unitCost);
    }

    /** The mean number of people indoors, however it was given; null if it was not. */
    public @Nullable Double meanOccupants() {
        return occupants != null || occupantsByPeriod == null ? occupants : occupantsByPeriod.mean();
    }

    /** Whether time out of use has a cost, by the day or by the year. */
    public boolean hasDowntime() {
        return dailyLoss != null || interruption != null;
    }

    /** This exposure with the lists that a structure has worked out from its own costs. */
    public Exposure withLists(Doubles losses, @Nullable Doubles contentsLosses, @Nullable Doubles days) {
        return new Exposure(
                currency,
                value,
                floorArea,
                unitCost,
                losses,
                occupancy,
                contents,
                dailyLoss,
                occupants,
                contentsLosses,
                days,
                deathRates,
                injuryRates,
                rebuildDays,
                depreciation,
                policy,
                valueParts,
                interruption,
                occupantsByPeriod);
    }

    /** This exposure with the structure's own floor area, if it has a unit cost and nothing to apply it to. */
    Exposure withFloorArea(double area) {
        return value != null || floorArea != null || unitCost == null
                ? this
                : new Exposure(
                        currency,
                        value,
                        area,
                        unitCost,
                        lossRatios,
                        occupancy,
                        contents,
                        dailyLoss,
                        occupants,
                        contentsRatios,
                        repairDays,
                        deathRates,
                        injuryRates,
                        rebuildDays,
                        depreciation,
                        policy,
                        valueParts,
                        interruption,
                        occupantsByPeriod);
    }

    void check(Structure structure, Problems problems) {
        structure.checkExposure(this, problems);
        checkQuantity("value", value, structure, problems);
        checkQuantity("contents", contents, structure, problems);
        checkQuantity("dailyLoss", dailyLoss, structure, problems);
        if (rebuildDays != null
                && problems.at("rebuildDays")
                        .require(structure.simulated(), "goes with a portal frame only: give repairDays")) {
            rebuildDays.check(problems.at("rebuildDays"));
        }
        if (occupancy != null && Catalog.occupancy(occupancy) == null) {
            problems.at("occupancy").add(Catalog.unknownOccupancy(occupancy));
        }
        if (depreciation != null) {
            depreciation.check(problems.at("depreciation"));
        }
        problems.at("interruption")
                .require(interruption == null || dailyLoss == null, "must be left out where dailyLoss is given");
        problems.at("occupantsByPeriod")
                .require(
                        occupantsByPeriod == null || occupantsByPeriod.mean() != null,
                        "must give day, night or transit");
        Double whole = buildingValue();
        if (valueParts != null && whole != null && valueParts.sum() > whole * (1 + 1e-12)) {
            problems.at("valueParts").add("must not add up to more than the building's value, which includes them");
        }
        if (policy != null && whole != null) {
            double others = valueParts == null ? 0 : requireNonNullElse(valueParts.otherStructures(), 0.0);
            // Only a value that bounds the loss matters to the check, and a daily loss has no bound.
            double downtime = dailyLoss != null ? Double.MAX_VALUE : requireNonNullElse(interruption, 0.0);
            double goods =
                    contents != null && contents.wellFormed() ? requireNonNullElse(Quantity.meanOf(contents), 0.0) : 0;
            policy.check(whole - others, others, goods, downtime, problems.at("policy"));
        }
    }

    /**
     * Requires each list that is given to fit the damage states.
     *
     * @deprecated No list is required of any structure, so use {@link #checkLists(int, Problems)}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // callers need no tool to drop an argument
    public void checkLists(int limitStates, boolean pricesItself, Problems problems) {
        checkLists(limitStates, problems);
    }

    /** Requires each list that is given to fit the damage states. */
    public void checkLists(int limitStates, Problems problems) {
        checkList(lossRatios, limitStates, true, problems.at("lossRatios"));
        checkList(contentsRatios, limitStates, true, problems.at("contentsRatios"));
        checkList(repairDays, limitStates, true, problems.at("repairDays"));
        checkList(deathRates, limitStates, true, problems.at("deathRates"));
        // Injuries may fall in the worst states, as deaths take their place.
        checkList(injuryRates, limitStates, false, problems.at("injuryRates"));
        if (deathRates != null && injuryRates != null && deathRates.size() == injuryRates.size()) {
            for (int i = 0; i < deathRates.size(); i++) {
                problems.at("injuryRates")
                        .at(i)
                        .require(
                                deathRates.get(i) + injuryRates.get(i) <= 1 + 1e-12,
                                "must not pass 1 together with the death rate");
            }
        }
    }

    static void checkList(@Nullable Doubles list, int limitStates, boolean rises, Problems problems) {
        if (list != null && problems.requireOneEach(list.size(), limitStates + 1, "damage state")) {
            problems.at(0).require(list.get(0) == 0, "must be 0: the first state is no damage");
            if (rises) {
                problems.requireNotFalling(list);
            }
        }
    }

    private static void checkQuantity(
            String field, @Nullable Quantity quantity, Structure structure, Problems problems) {
        if (quantity != null
                && quantity.spread() != null
                && problems.at(field)
                        .require(
                                structure.simulated(),
                                "must be a number: only a portal frame draws uncertain values")) {
            quantity.check(problems.at(field));
        }
    }

    void checkValue(Problems problems) {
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
