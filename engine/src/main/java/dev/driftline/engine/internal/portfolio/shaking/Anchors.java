package dev.driftline.engine.internal.portfolio.shaking;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The points and soils at which a ground-motion model is read for some places, and the weights with which each place takes
 * them. Places that lie thinly are their own points. Where they crowd, the points are a mesh of 1 km, and a place takes the
 * three corners of its triangle. It is immutable once made.
 */
final class Anchors {

    /** Three points on each of two soils. */
    static final int TAPS = 6;

    private static final double MESH_DEGREES = Math.toDegrees(1 / UnitVector.EARTH_RADIUS_KM);

    /** With no more values of Vs30 than this, each is a soil of its own. */
    private static final int FEW_SOILS = 4;

    private record Corner(double lat, double lon) {}

    private record Anchor(int point, int soil) {}

    final List<UnitVector> points = new ArrayList<>();
    final List<Double> soils = new ArrayList<>();
    final int[] pointOf;
    final int[] soilOf;

    /** For each place, {@link #TAPS} anchors. */
    final int[] taps;

    final float[] weights;

    Anchors(double[] lats, double[] lons, double[] vs30s, SourceSetting setting, List<Measure> measures) {
        taps = new int[TAPS * lats.length];
        weights = new float[taps.length];
        double lonStep = MESH_DEGREES / Math.max(0.01, Math.cos(Math.toRadians(lats[0])));
        long squares = IntStream.range(0, lats.length)
                .mapToLong(
                        i -> ((long) Math.floor(lats[i] / MESH_DEGREES) << 32) + (long) Math.floor(lons[i] / lonStep))
                .distinct()
                .count();
        boolean crowded = 2.5 * squares < lats.length;
        boolean fewSoils = Arrays.stream(vs30s).distinct().count() <= FEW_SOILS;
        Map<Double, SourceSetting.Soils> byVs30 = new HashMap<>();
        Map<Corner, Integer> pointPlaces = new LinkedHashMap<>();
        Map<Double, Integer> soilPlaces = new LinkedHashMap<>();
        Map<Anchor, Integer> anchors = new LinkedHashMap<>();
        for (int place = 0; place < lats.length; place++) {
            SourceSetting.Soils own = byVs30.computeIfAbsent(
                    vs30s[place],
                    vs30 -> fewSoils ? SourceSetting.Soils.exactly(vs30) : setting.shared(vs30, measures));
            double[] shares = {1, 0, 0};
            Corner[] corners = crowded
                    ? triangle(lats[place], lons[place], lonStep, shares)
                    : new Corner[] {new Corner(lats[place], lons[place])};
            for (int tap = 0; tap < TAPS; tap++) {
                int point = placeOf(corners[tap % 3 % corners.length], pointPlaces);
                int soil = placeOf(tap < 3 ? own.lower() : own.upper(), soilPlaces);
                taps[TAPS * place + tap] = placeOf(new Anchor(point, soil), anchors);
                weights[TAPS * place + tap] =
                        (float) (shares[tap % 3] * (tap < 3 ? 1 - own.upperShare() : own.upperShare()));
            }
        }
        pointPlaces.keySet().forEach(corner -> points.add(UnitVector.of(corner.lat(), corner.lon())));
        soils.addAll(soilPlaces.keySet());
        pointOf = anchors.keySet().stream().mapToInt(Anchor::point).toArray();
        soilOf = anchors.keySet().stream().mapToInt(Anchor::soil).toArray();
    }

    int size() {
        return pointOf.length;
    }

    private static Corner[] triangle(double lat, double lon, double lonStep, double[] shares) {
        double row = Math.floor(lat / MESH_DEGREES);
        double column = Math.floor(lon / lonStep);
        double up = lat / MESH_DEGREES - row;
        double across = lon / lonStep - column;
        shares[0] = 1 - Math.max(up, across);
        shares[1] = Math.abs(up - across);
        shares[2] = Math.min(up, across);
        return new Corner[] {
            new Corner(row * MESH_DEGREES, column * lonStep),
            up > across
                    ? new Corner((row + 1) * MESH_DEGREES, column * lonStep)
                    : new Corner(row * MESH_DEGREES, (column + 1) * lonStep),
            new Corner((row + 1) * MESH_DEGREES, (column + 1) * lonStep)
        };
    }

    private static <T> int placeOf(T thing, Map<T, Integer> places) {
        Integer known = places.putIfAbsent(thing, places.size());
        return known == null ? places.size() - 1 : known;
    }
}
