package dev.driftline.contracts.submission;

/** The forms of the names in a submission. */
public final class Names {
    /** Portfolios and assessment ids, which stand in URLs and record keys as they are. */
    public static final String KEY = "^[A-Za-z0-9][A-Za-z0-9._:-]{0,127}$";

    public static final String KEY_MEANING = "up to 128 letters, digits and . _ : -, starting with a letter or digit";

    public static final String BUILDING_ID = "^[^\\x00-\\x1f\\x7f]{1,200}$";
    public static final String BUILDING_ID_MEANING = "text of 1 to 200 characters, without control characters";

    public static final String FREE_TEXT = "^[\\s\\S]{0,2000}$";
    public static final String FREE_TEXT_MEANING = "text of at most 2000 characters";

    public static final String CURRENCY = "^[A-Z]{3}$";
    public static final String CURRENCY_MEANING = "a code of three capital letters, such as EUR";

    private Names() {}
}
