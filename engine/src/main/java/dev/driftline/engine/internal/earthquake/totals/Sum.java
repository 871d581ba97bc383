package dev.driftline.engine.internal.earthquake.totals;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.impact.InspectionPriority;
import dev.driftline.engine.internal.earthquake.Breakdown;

/** What is added up over an earthquake's buildings. The gateway stores each in a column of the same name. */
public enum Sum {
    OUTSIDE(true),
    NOT_ASSESSED(true),
    /** The buildings that are known to be in the footprint. */
    LOCATED(true),
    RED(true),
    ORANGE(true),
    YELLOW(true),
    GREEN(true),
    /** The buildings that have a loss. */
    PRICED(true),
    /** The assessed buildings whose batch had a {@link Breakdown}. */
    ITEMISED(true),
    /** The assessed buildings whose people were those of the earthquake's hour. */
    BY_PERIOD(true),
    /** The value of the buildings that have a loss. */
    VALUE(false),
    LOSS(false),
    INSURED(false),
    DEATHS(false),
    INJURIES(false),
    EXPOSED(false),
    BUILDING_LOSS(false),
    CONTENTS_LOSS(false),
    DOWNTIME_LOSS(false),
    UNPRICED_STRUCTURAL(false),
    UNPRICED_NONSTRUCTURAL(false),
    UNPRICED_OTHER_STRUCTURES(false),
    UNPRICED_CONTENTS(false),
    UNPRICED_INTERRUPTION(false),
    UNPRICED_DEATHS(false),
    UNPRICED_INJURIES(false),
    /** What observations have added to the loss. */
    LOSS_CORRECTION(false),
    INSURED_CORRECTION(false);

    private final boolean count;

    Sum(boolean count) {
        this.count = count;
    }

    /** A count of no buildings is zero. Any other sum of no figures is absent. */
    public boolean isCount() {
        return count;
    }

    static Sum of(InspectionPriority priority) {
        return switch (priority) {
            case RED -> RED;
            case ORANGE -> ORANGE;
            case YELLOW -> YELLOW;
            case GREEN -> GREEN;
        };
    }

    static Sum unpriced(LossKind kind) {
        return switch (kind) {
            case STRUCTURAL -> UNPRICED_STRUCTURAL;
            case NONSTRUCTURAL -> UNPRICED_NONSTRUCTURAL;
            case OTHER_STRUCTURES -> UNPRICED_OTHER_STRUCTURES;
            case CONTENTS -> UNPRICED_CONTENTS;
            case INTERRUPTION -> UNPRICED_INTERRUPTION;
            case DEATHS -> UNPRICED_DEATHS;
            case INJURIES -> UNPRICED_INJURIES;
        };
    }
}
