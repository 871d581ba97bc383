package dev.driftline.engine.internal.portfolio.kernel;

/**
 * The layout of a table with a row for each of some evenly spaced levels of shaking, and a column for each of some evenly
 * spaced scores. Row 0 serves every level below {@code start}, which is row 1's, and the last row every level above its own.
 *
 * @param rowsPerUnit the rows in one unit of level
 * @param columnsPerUnit the columns in one unit of score; 0 where there is one column. Score 0 is the middle edge.
 */
public record Grid(float start, float rowsPerUnit, int rows, float columnsPerUnit, int columns) {

    /** Added to a float of less than 2^22, it leaves the nearest whole number in the sum's lowest bits. */
    public static final float ROUNDER = 0x1.8p23f;

    public static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    /** The column of a score, before rounding, is this plus the score times {@link #columnsPerUnit}. */
    public float middle() {
        return (columns - 1) / 2f;
    }
}
