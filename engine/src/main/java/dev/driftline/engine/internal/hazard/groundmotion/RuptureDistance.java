package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.earthquake.Rupture;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rrup for a reported earthquake: the distance from a site to the nearest point of an outline that has depths. A ring is
 * read as ShakeMap writes it, along the top edge and back along the bottom, and is filled with triangles between the two.
 *
 * <p>The corners are mapped about each site at their true distance and bearing, with their depth straight down. So a
 * long plane follows the Earth's curve, where a flat one would sag below it. It is not thread-safe.
 */
final class RuptureDistance {
    private static final double SHALLOWEST = -10;
    private static final double DEEPEST = 1000;

    private final List<UnitVector> corners = new ArrayList<>();
    private final List<int[]> triangles = new ArrayList<>();

    /** Each corner's place in km, with the site at the origin. */
    private final double[][] mapped;

    private RuptureDistance(Rupture rupture, int positions) {
        mapped = new double[positions][3];
        for (List<Doubles> line : rupture.lines()) {
            int first = add(line);
            for (int i = first; i < corners.size(); i++) {
                triangles.add(new int[] {i, i, Math.min(i + 1, corners.size() - 1)});
            }
        }
        for (List<List<Doubles>> rings : rupture.polygons()) {
            for (List<Doubles> ring : rings) {
                int top = add(ring.subList(0, ring.size() - 1));
                for (int bottom = corners.size() - 1; top + 1 < bottom; top++, bottom--) {
                    triangles.add(new int[] {top, top + 1, bottom});
                    triangles.add(new int[] {top + 1, bottom - 1, bottom});
                }
            }
        }
    }

    /** Empty unless every position has a third coordinate that can be a depth in km. */
    static Optional<RuptureDistance> of(Rupture rupture) {
        List<Doubles> positions = rupture.paths().stream().flatMap(List::stream).toList();
        return positions.stream().allMatch(at -> at.size() == 3 && at.get(2) >= SHALLOWEST && at.get(2) <= DEEPEST)
                ? Optional.of(new RuptureDistance(rupture, positions.size()))
                : Optional.empty();
    }

    /** Returns the index of the path's first corner. */
    private int add(List<Doubles> path) {
        int first = corners.size();
        for (Doubles position : path) {
            mapped[corners.size()][2] = position.get(2);
            corners.add(UnitVector.of(position.get(1), position.get(0)));
        }
        return first;
    }

    /** In km, for a site within a few thousand km. */
    double to(double lat, double lon) {
        UnitVector site = UnitVector.of(lat, lon);
        UnitVector east = UnitVector.of(0, lon + 90);
        UnitVector north = site.cross(east);
        for (int i = 0; i < corners.size(); i++) {
            UnitVector corner = corners.get(i);
            // An angle is very nearly 3 sin / (2 + cos): within 0.002% at 1,500 km.
            double scale = 3 * UnitVector.EARTH_RADIUS_KM / (2 + corner.dot(site));
            mapped[i][0] = scale * corner.dot(east);
            mapped[i][1] = scale * corner.dot(north);
        }
        double squared = Double.POSITIVE_INFINITY;
        for (int[] triangle : triangles) {
            squared =
                    Math.min(squared, squaredToTriangle(mapped[triangle[0]], mapped[triangle[1]], mapped[triangle[2]]));
        }
        return Math.sqrt(Math.max(squared, 0));
    }

    /** The nearest point of the triangle's plane is a + s (b - a) + t (c - a). If that lies outside, an edge is nearest. */
    private static double squaredToTriangle(double[] a, double[] b, double[] c) {
        double aa = dot(a, a);
        double au = dot(a, b) - aa;
        double av = dot(a, c) - aa;
        double uu = dot(b, b) - 2 * au - aa;
        double vv = dot(c, c) - 2 * av - aa;
        double uv = dot(b, c) - au - av - aa;
        double determinant = uu * vv - uv * uv;
        if (determinant > 1e-6 * (uu + vv)) {
            double s = (uv * av - vv * au) / determinant;
            double t = (uv * au - uu * av) / determinant;
            if (s >= 0 && t >= 0 && s + t <= 1) {
                return aa + s * au + t * av;
            }
        }
        return Math.min(squaredToEdge(a, b), Math.min(squaredToEdge(b, c), squaredToEdge(c, a)));
    }

    private static double squaredToEdge(double[] a, double[] b) {
        double aa = dot(a, a);
        double au = dot(a, b) - aa;
        double uu = dot(b, b) - 2 * au - aa;
        double share = uu > 0 ? Math.max(0, Math.min(1, -au / uu)) : 0;
        return aa + share * (2 * au + share * uu);
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
