package dev.driftline.contracts.reassessment;

/** The numbers that an earthquake needs of each building, in the order in which they are stored and sent. */
public enum Figure {
    LAT,
    LON,
    VS30,
    VALUE,
    CONTENTS,
    DAILY_LOSS,
    OCCUPANTS,
    DEDUCTIBLE,
    LIMIT;

    public static final int COUNT = values().length;

    /** This figure's place among those of several buildings. */
    @SuppressWarnings("EnumOrdinal") // the order of the constants is the layout
    public int place(int building) {
        return building * COUNT + ordinal();
    }
}
