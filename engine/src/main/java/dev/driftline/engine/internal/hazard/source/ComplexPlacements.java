package dev.driftline.engine.internal.hazard.source;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The positions of one magnitude on a complex fault. Its cells differ, so each rupture takes the columns that come
 * nearest its length and then the rows that come nearest its area. Only the corners where ruptures start are kept.
 */
final class ComplexPlacements implements Placements {
    private enum Fit {
        FITS,
        /** It is kept, but no deeper one starts in its column. */
        REACHES_BOTTOM,
        LEAVES_ROW,
        LEAVES_FAULT
    }

    private final FaultMesh mesh;
    private final CellSizes cells;
    private final double area;
    private final double length;
    private final int[] startColumns;
    private final int[] deepestStart;
    private final Counts counts;

    private ComplexPlacements(FaultMesh mesh, CellSizes cells, double area, double aspectRatio) {
        this.mesh = mesh;
        this.cells = cells;
        this.area = area;
        length = Math.sqrt(area * aspectRatio);
        startColumns = new int[mesh.rows()];
        deepestStart = new int[mesh.columns()];
        Arrays.fill(deepestStart, mesh.rows());
        int[] inRow = new int[mesh.rows()];
        Window window = new Window();
        Fit fit = Fit.FITS;
        for (window.row = 0; window.row < mesh.rows() && fit != Fit.LEAVES_FAULT; window.row++) {
            for (window.column = 0; window.column < mesh.columns(); window.column++) {
                if (window.row <= deepestStart[window.column]) {
                    fit = resize(window);
                    if (fit == Fit.LEAVES_ROW || fit == Fit.LEAVES_FAULT) {
                        break;
                    }
                    if (fit == Fit.REACHES_BOTTOM) {
                        deepestStart[window.column] = window.row;
                    }
                    inRow[window.row]++;
                    startColumns[window.row] = window.column + 1;
                }
            }
        }
        counts = new Counts(inRow.length, row -> inRow[row]);
    }

    static Placements of(FaultMesh mesh, CellSizes cells, double area, double aspectRatio) {
        return area >= cells.area(0, 0, mesh.rows(), mesh.columns())
                ? Regular.whole(mesh)
                : new ComplexPlacements(mesh, cells, area, aspectRatio);
    }

    private Fit resize(Window window) {
        int row = window.row;
        int column = window.column;
        int columnsLeft = mesh.columns() - column;
        int rowsLeft = mesh.rows() - row;
        int columns = nearest(n -> cells.length(row, column, n), length, window.columns, columnsLeft);
        if (columns == columnsLeft && column > 0 && cells.length(row, column, columns) < length) {
            return Fit.LEAVES_ROW;
        }
        window.columns = columns;
        window.rows = nearest(n -> cells.area(row, column, n, columns), area, window.rows, rowsLeft);
        if (window.rows < rowsLeft || cells.area(row, column, rowsLeft, columns) >= area) {
            return Fit.FITS;
        }
        if (row > 0) {
            return Fit.REACHES_BOTTOM;
        }
        window.columns = nearest(n -> cells.area(0, column, rowsLeft, n), area, columns, columnsLeft);
        boolean fallsShort = window.columns == columnsLeft && cells.area(0, column, rowsLeft, columnsLeft) < area;
        return fallsShort ? Fit.LEAVES_FAULT : Fit.FITS;
    }

    /** The count, from 1 to {@code most}, whose rising size is nearest a target. The guess only saves steps. */
    private static int nearest(IntToDoubleFunction size, double target, int guess, int most) {
        int count = Math.min(guess, most);
        while (count < most && size.applyAsDouble(count) < target) {
            count++;
        }
        while (count > 1 && size.applyAsDouble(count - 1) >= target) {
            count--;
        }
        boolean fewer = count > 1 && target - size.applyAsDouble(count - 1) <= size.applyAsDouble(count) - target;
        return fewer ? count - 1 : count;
    }

    @Override
    public int size() {
        return (int) counts.total();
    }

    @Override
    public int startRows() {
        return startColumns.length;
    }

    @Override
    public int startColumns(int row) {
        return startColumns[row];
    }

    @Override
    public boolean fit(Window window) {
        if (window.row > deepestStart[window.column]) {
            return false;
        }
        resize(window);
        return true;
    }

    @Override
    public Window window(int index) {
        Window window = new Window();
        window.row = counts.groupOf(index);
        long toSkip = index - counts.start(window.row);
        while (window.row > deepestStart[window.column] || toSkip-- > 0) {
            window.column++;
        }
        resize(window);
        return window;
    }
}
