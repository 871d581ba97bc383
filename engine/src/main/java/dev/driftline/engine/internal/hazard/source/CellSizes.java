package dev.driftline.engine.internal.hazard.source;

/** The lengths and areas of a mesh's cells, as running sums, so that those of any window are found at once. */
final class CellSizes {
    private final FaultMesh mesh;

    /** By node: the length of the cells to its left, in the row below it. */
    private final double[] lengths;

    /** By node: the area of the cells above it and to its left. */
    private final double[] areas;

    CellSizes(FaultMesh mesh) {
        this.mesh = mesh;
        lengths = new double[mesh.nodes()];
        areas = new double[mesh.nodes()];
        for (int row = 0; row < mesh.rows(); row++) {
            double rowArea = 0;
            for (int column = 0; column < mesh.columns(); column++) {
                int top = mesh.node(row, column);
                int bottom = mesh.node(row + 1, column);
                double topLength = mesh.between(top, top + 1);
                double bottomLength = mesh.between(bottom, bottom + 1);
                double diagonal = mesh.between(bottom, top + 1);
                double upper = triangle(topLength, mesh.between(top, bottom), diagonal);
                double lower = triangle(bottomLength, mesh.between(top + 1, bottom + 1), diagonal);
                Require.that(
                        upper + lower > 0,
                        "the fault's mesh has a cell without area. Check that its edges do not meet.");
                lengths[top + 1] = lengths[top] + (topLength * upper + bottomLength * lower) / (upper + lower);
                rowArea += upper + lower;
                areas[bottom + 1] = areas[top + 1] + rowArea;
            }
        }
    }

    private static double triangle(double a, double b, double c) {
        double half = (a + b + c) / 2;
        return Math.sqrt(Math.max(0, half * (half - a) * (half - b) * (half - c)));
    }

    double length(int row, int column, int columns) {
        int first = mesh.node(row, column);
        return lengths[first + columns] - lengths[first];
    }

    double area(int row, int column, int rows, int columns) {
        int top = mesh.node(row, column);
        int bottom = mesh.node(row + rows, column);
        return areas[bottom + columns] - areas[bottom] - (areas[top + columns] - areas[top]);
    }
}
