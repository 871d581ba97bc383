package dev.driftline.engine.internal.hazard.source;

/** The positions that the ruptures of one magnitude take on a fault, in order of their top-left cells, row by row. */
interface Placements {
    int size();

    /** The number of rows in which a rupture may start. */
    int startRows();

    /** The number of a row's first columns in which one may start. */
    int startColumns(int row);

    /** Sets the size of the window at its row and column, or answers false if no rupture starts there. */
    boolean fit(Window window);

    Window window(int index);

    /** Ruptures of one size in cells, which take every position on a mesh. */
    record Regular(int rows, int columns, int startRows, int perRow) implements Placements {

        static Regular whole(FaultMesh mesh) {
            return new Regular(mesh.rows(), mesh.columns(), 1, 1);
        }

        /** On a simple fault, whose cells are squares. A side that does not fit is cut, and the other keeps the area. */
        static Regular of(FaultMesh mesh, double spacing, double magnitude, double area, double aspectRatio) {
            double faultLength = mesh.columns() * spacing;
            double faultWidth = mesh.rows() * spacing;
            if (area >= faultLength * faultWidth) {
                return whole(mesh);
            }
            double width = Math.min(faultWidth, Math.max(Math.sqrt(area / aspectRatio), area / faultLength));
            int rows = (int) Math.round(width / spacing);
            int columns = (int) Math.round(area / width / spacing);
            if (rows == 0 || columns == 0) {
                throw Require.coarseMesh("a rupture of magnitude " + Require.plain(magnitude)
                        + " is smaller than a cell of the mesh. Give a meshSpacing of at most "
                        + Require.plain(Math.floor(200 * Math.min(width, area / width)) / 100) + " km.");
            }
            return new Regular(rows, columns, mesh.rows() - rows + 1, mesh.columns() - columns + 1);
        }

        @Override
        public int size() {
            return startRows * perRow;
        }

        @Override
        public int startColumns(int row) {
            return perRow;
        }

        @Override
        public boolean fit(Window window) {
            window.rows = rows;
            window.columns = columns;
            return true;
        }

        @Override
        public Window window(int index) {
            Window window = new Window();
            window.row = index / perRow;
            window.column = index % perRow;
            fit(window);
            return window;
        }
    }
}
