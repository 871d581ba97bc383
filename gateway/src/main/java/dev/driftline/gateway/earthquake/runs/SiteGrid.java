package dev.driftline.gateway.earthquake.runs;

import dev.driftline.contracts.reassessment.Lattice;
import java.util.ArrayList;
import java.util.List;

/** Squares of a tenth of a degree, numbered by rows from the south-west: the index by which buildings are found. */
final class SiteGrid {
    /** The cell of a building without a location. */
    static final int NOWHERE = -1;

    static final double DEGREES = 0.1;
    private static final int ROWS = 1800;
    private static final int COLUMNS = 3600;

    /** SQL for the order of a column {@code cell} that keeps neighbours together, in squares of 8 by 8 cells. */
    static final String BY_PLACE = "cell / %d, cell %% %d / 8, cell".formatted(8 * COLUMNS, COLUMNS);

    private SiteGrid() {}

    /** A region; {@code east} is above {@code west}, and either may be past the 180th meridian. */
    record Box(double west, double south, double east, double north) {}

    /** Consecutive cells. */
    record Span(int first, int last) {}

    static int at(double lat, double lon) {
        return row(lat) * COLUMNS + Math.floorMod(column(lon), COLUMNS);
    }

    static double centreLat(int cell) {
        int row = cell / COLUMNS;
        return (row + 0.5) * DEGREES - 90;
    }

    static double centreLon(int cell) {
        return (cell % COLUMNS + 0.5) * DEGREES - 180;
    }

    /** Every cell that touches the box, once. */
    static List<Span> covering(Box box) {
        double slack = 10 * Lattice.SLACK;
        int from = column(box.west() - slack);
        int width = Math.min(COLUMNS, column(box.east() + slack) - from + 1);
        int first = Math.floorMod(from, COLUMNS);
        List<Span> spans = new ArrayList<>();
        for (int row = row(box.south() - slack); row <= row(box.north() + slack); row++) {
            int start = row * COLUMNS;
            spans.add(new Span(start + first, start + Math.min(COLUMNS, first + width) - 1));
            if (first + width > COLUMNS) {
                spans.add(new Span(start, start + first + width - COLUMNS - 1));
            }
        }
        return spans;
    }

    private static int row(double lat) {
        return Math.max(0, Math.min(ROWS - 1, (int) Math.floor((lat + 90) / DEGREES)));
    }

    private static int column(double lon) {
        return (int) Math.floor((lon + 180) / DEGREES);
    }
}
