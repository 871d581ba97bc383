package dev.driftline.engine.internal.observation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * Lays out the model's errors as one vector w: the cells' u, the slope g, the classes' c and the limit states' d. The
 * work of a fit grows with the cube of its length, so only the most frequent classes and scales have places in it. The
 * errors of the others keep their prior, as scatter of each building by itself. It is immutable.
 */
final class Unknowns {
    /** The place of an error that is not in the vector. */
    static final int NONE = -1;

    private static final int MOST_CLASSES = 200;
    private static final int MOST_LIMIT_STATES = 24;
    private static final double JITTER = 1e-6;

    private final Cells cells;
    private final Map<String, Integer> classes = new HashMap<>();
    private final Map<List<String>, Integer> scales = new LinkedHashMap<>();
    private final int firstSpacing;
    private final int size;

    Unknowns(List<SurveyedBuilding> buildings) {
        cells = new Cells(buildings);
        int next = slope() + 1;
        for (String name : mostSeenFirst(buildings, SurveyedBuilding::className)) {
            if (classes.size() < MOST_CLASSES) {
                classes.put(name, next++);
            }
        }
        firstSpacing = next;
        for (List<String> scale : mostSeenFirst(buildings, SurveyedBuilding::scale)) {
            if (next + scale.size() - 1 <= firstSpacing + MOST_LIMIT_STATES) {
                scales.put(scale, next);
                next += scale.size() - 1;
            }
        }
        size = next;
    }

    /** One building's probits η as functions of w. */
    record Terms(Probits probits, int cell, int ofClass, int slope, int firstSpacing) {
        /** η of a limit state. It is scaled so that Φ(η) averages over the errors that w lacks. */
        double probit(int limit, double[] w) {
            return shrinkage()
                    * (probits.at(limit)
                            + w[cell]
                            + (ofClass == NONE ? 0 : w[ofClass])
                            + probits.severity() * w[slope]
                            + (firstSpacing == NONE ? 0 : w[firstSpacing + limit]));
        }

        /** Adds a multiple of the coefficients of w in η to the vector that starts at {@code into[from]}. */
        void addCoefficients(int limit, double times, double[] into, int from) {
            double scaled = times * shrinkage();
            into[from + cell] += scaled;
            into[from + slope] += scaled * probits.severity();
            if (ofClass != NONE) {
                into[from + ofClass] += scaled;
            }
            if (firstSpacing != NONE) {
                into[from + firstSpacing + limit] += scaled;
            }
        }

        /** Adds a multiple of the outer product of two limit states' coefficients to a matrix. */
        void addProduct(int rowLimit, int columnLimit, double times, DMatrixRMaj into) {
            double scaled = times * shrinkage();
            addCoefficients(columnLimit, scaled, into.data, cell * into.numCols);
            addCoefficients(columnLimit, scaled * probits.severity(), into.data, slope * into.numCols);
            if (ofClass != NONE) {
                addCoefficients(columnLimit, scaled, into.data, ofClass * into.numCols);
            }
            if (firstSpacing != NONE) {
                addCoefficients(columnLimit, scaled, into.data, (firstSpacing + rowLimit) * into.numCols);
            }
        }

        private double shrinkage() {
            double lacking = (ofClass == NONE ? Assumptions.CLASS * Assumptions.CLASS : 0)
                    + (firstSpacing == NONE ? Assumptions.SPACING * Assumptions.SPACING : 0);
            return lacking == 0 ? 1 : 1 / Math.sqrt(1 + lacking);
        }
    }

    Terms termsOf(SurveyedBuilding building) {
        return new Terms(
                new Probits(building.listed().toArray()),
                cells.at(building.lat(), building.lon()),
                ofClass(building.className()),
                slope(),
                scales.getOrDefault(building.scale(), NONE));
    }

    int size() {
        return size;
    }

    /** A cell's number is also its place. */
    Cells cells() {
        return cells;
    }

    int slope() {
        return cells.count();
    }

    int ofClass(String name) {
        return classes.getOrDefault(name, NONE);
    }

    /** The limit states take the places from here to the end, and the classes those between the slope and here. */
    int firstSpacing() {
        return firstSpacing;
    }

    /** The scales that have places, in their order. */
    List<List<String>> scales() {
        return List.copyOf(scales.keySet());
    }

    /** K⁻¹, the inverse of the prior covariance. */
    DMatrixRMaj priorPrecision() {
        DMatrixRMaj covariance = new DMatrixRMaj(size, size);
        for (int one = 0; one < cells.count(); one++) {
            for (int other = 0; other <= one; other++) {
                double shared = Assumptions.EVENT * Assumptions.EVENT
                        + Assumptions.LOCALITY
                                * Assumptions.LOCALITY
                                * Math.exp(-cells.kmBetween(one, other) / Assumptions.LOCALITY_KM);
                covariance.set(one, other, shared);
                covariance.set(other, one, shared);
            }
            covariance.add(one, one, JITTER);
        }
        for (int place = slope(); place < size; place++) {
            double deviation = place == slope()
                    ? Assumptions.SLOPE
                    : place < firstSpacing ? Assumptions.CLASS : Assumptions.SPACING;
            covariance.set(place, place, deviation * deviation);
        }
        return new Cholesky(covariance).inverse();
    }

    /** By the number of buildings that were seen, and then of all. */
    private static <T> List<T> mostSeenFirst(List<SurveyedBuilding> buildings, Function<SurveyedBuilding, T> key) {
        Map<T, Long> weights = new LinkedHashMap<>();
        buildings.forEach(building ->
                weights.merge(key.apply(building), building.seen() == null ? 1L : buildings.size(), Long::sum));
        return weights.entrySet().stream()
                .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
