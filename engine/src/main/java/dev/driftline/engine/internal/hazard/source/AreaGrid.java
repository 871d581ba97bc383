package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The nodes strictly inside a polygon whose edges are great circles. Rows go south from the north-west corner of its
 * bounding box, and each steps east at its own latitude. They are kept as runs, so a fine grid takes little memory.
 */
final class AreaGrid {
    /** An edge is cut into pieces this long, in km, each of which is nearly straight in longitude and latitude. */
    private static final double PIECE = 10;

    private static final int MOST_CROSSINGS = 400_000;
    private static final int MOST_PIECES = 2_000_000;

    /** A node this near an edge, in radians, is on it. */
    private static final double ON_EDGE = 1e-11;

    /** Neighbouring nodes of one row. Angles are in radians. */
    record Run(double lat, double firstLon, double step, int nodes) {
        UnitVector node(long index) {
            return UnitVector.of(Math.toDegrees(lat), Math.toDegrees(firstLon + index * step));
        }
    }

    private record Corner(double lon, double lat) {}

    private record Crossing(int row, double lon) {}

    private AreaGrid() {}

    static List<Run> runs(List<UnitVector> polygon, double spacing) {
        List<Corner> outline = outline(polygon);
        double rowStep = spacing / LocalPlane.RADIUS;
        double north = polygon.stream()
                .mapToDouble(corner -> Math.asin(corner.z()))
                .max()
                .orElseThrow();
        double south = polygon.stream()
                .mapToDouble(corner -> Math.asin(corner.z()))
                .min()
                .orElseThrow();
        double west = outline.stream().mapToDouble(Corner::lon).min().orElseThrow();
        List<Crossing> crossings = crossings(outline, north, rowStep);
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i + 1 < crossings.size(); i += 2) {
            double lat = north - crossings.get(i).row() * rowStep;
            double step = Math.atan(Math.tan(rowStep) / Math.cos(lat));
            long first = (long) Math.floor((crossings.get(i).lon() + ON_EDGE - west) / step) + 1;
            long last = (long) Math.ceil((crossings.get(i + 1).lon() - ON_EDGE - west) / step) - 1;
            if (last >= first && lat > south + ON_EDGE) {
                runs.add(new Run(lat, west + first * step, step, (int) (last - first + 1)));
            }
        }
        return runs;
    }

    /** The closed outline in short pieces. Its longitudes run on across the 180th meridian. */
    private static List<Corner> outline(List<UnitVector> polygon) {
        List<Corner> outline = new ArrayList<>();
        double lon = Math.atan2(polygon.get(0).y(), polygon.get(0).x());
        Corner start = new Corner(lon, Math.asin(polygon.get(0).z()));
        for (int i = 0; i < polygon.size(); i++) {
            UnitVector from = polygon.get(i);
            UnitVector to = polygon.get((i + 1) % polygon.size());
            Require.that(from.dot(to) > 0, "an edge of the polygon is longer than 10,000 km.");
            int pieces = (int) Math.ceil(from.kilometresTo(to) / PIECE);
            Require.that(outline.size() + pieces <= MOST_PIECES, "the polygon's outline is too long.");
            for (int piece = 0; piece < pieces; piece++) {
                UnitVector at = Node.between(from, to, (double) piece / pieces);
                lon += Math.IEEEremainder(Math.atan2(at.y(), at.x()) - lon, 2 * Math.PI);
                outline.add(new Corner(lon, Math.asin(at.z())));
            }
        }
        Require.that(Math.abs(lon - start.lon()) < Math.PI, "the polygon surrounds a pole. Cut it in two.");
        outline.add(outline.isEmpty() ? start : outline.get(0));
        return outline;
    }

    /** Where the outline crosses each row but the first, by row and then from the west. Each row has an even number. */
    private static List<Crossing> crossings(List<Corner> outline, double north, double rowStep) {
        List<Crossing> crossings = new ArrayList<>();
        for (int i = 1; i < outline.size(); i++) {
            Corner from = outline.get(i - 1);
            Corner to = outline.get(i);
            double fromRow = (north - from.lat()) / rowStep;
            double toRow = (north - to.lat()) / rowStep;
            int first = Math.max(1, (int) Math.ceil(Math.min(fromRow, toRow)));
            for (int row = first; row < Math.max(fromRow, toRow); row++) {
                double share = (row - fromRow) / (toRow - fromRow);
                crossings.add(new Crossing(row, from.lon() + share * (to.lon() - from.lon())));
            }
            Require.that(crossings.size() <= MOST_CROSSINGS, "the area has too many rows. Give a larger areaSpacing.");
        }
        crossings.sort(Comparator.comparingInt(Crossing::row).thenComparingDouble(Crossing::lon));
        return crossings;
    }
}
