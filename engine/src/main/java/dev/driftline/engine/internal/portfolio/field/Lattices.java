package dev.driftline.engine.internal.portfolio.field;

import dev.driftline.engine.internal.geo.UnitVector;
import org.apache.commons.numbers.gamma.Erf;
import org.jspecify.annotations.Nullable;

/**
 * Square lattices on Mercator's projection, each twice as coarse as the one before, and the variance that each carries.
 *
 * <p>White noise on one lattice, smoothed by a B-spline, has a covariance close to exp(−h² / ℓ²). The exponential covariance
 * is a mixture of those: exp(−h / a) = ∫ exp(−h² / ℓ²) exp(−ℓ² / 4a²) dℓ / (a √π). Each lattice takes the mixture's weight
 * at its own ℓ, and the finest also all below. Mercator's projection keeps circles round, and its change of scale with
 * latitude only moves weight from one lattice to the next.
 */
public final class Lattices {

    /** In km. A shorter range counts as this. */
    private static final double SHORTEST_RANGE = 0.01;

    /** The finest spacing at the equator is the range divided by this, or a little less. */
    private static final double NODES_PER_RANGE = 24;

    /** In km. Jayaram and Baker's ranges differ by measure, but all measures share the lattices that suit this one. */
    private static final double USUAL_RANGE = 34;

    /** Beyond this many times a, a lattice has no weight worth drawing. */
    private static final double LONGEST = 5.5;

    private static final double EQUATOR_KM = 2 * Math.PI * UnitVector.EARTH_RADIUS_KM;
    private static final double HIGHEST_LATITUDE = 89;
    private static final int FEWEST_COLUMNS = 8;

    /** For each lattice, the mean over all positions of {@link Spline#squares}. It is settled by the last of these. */
    private static final double[] GAINS = gains(6);

    private final int columns;
    private final int levels;

    /** For a range in km, or with null for Jayaram and Baker's. */
    public Lattices(@Nullable Double range) {
        double wanted = EQUATOR_KM * NODES_PER_RANGE / (range == null ? USUAL_RANGE : Math.max(SHORTEST_RANGE, range));
        int doublings = Math.getExponent(wanted / FEWEST_COLUMNS);
        columns = (int) Math.ceil(Math.scalb(wanted, -doublings)) << doublings;
        levels = doublings + 1;
    }

    /** A longitude, in cells of the finest lattice. */
    double x(double lon) {
        return (lon + 180) / 360 * columns;
    }

    /** A latitude, in cells of the finest lattice. */
    double y(double lat) {
        double held = Math.toRadians(Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, lat)));
        return Math.log(Math.tan(Math.PI / 4 + held / 2)) / (2 * Math.PI) * columns;
    }

    /** The number of columns round the Earth. Level 0 is the finest lattice. */
    int columns(int level) {
        return columns >> level;
    }

    /** How many lattices a field of this range needs, as far from the equator as {@code y}. */
    int levelsFor(double range, double y) {
        int needed = 1;
        while (needed < levels && length(needed, y) <= LONGEST * efolding(range)) {
            needed++;
        }
        return needed;
    }

    /** The standard deviation of the noise at the nodes of one row. */
    double deviation(double range, int level, int row) {
        double y = Math.scalb(row + 0.5, level);
        double a = efolding(range);
        double own = length(level, y) / a;
        double coarser = length(level + 1, y) / a;
        if (level == 0) {
            return Math.sqrt(Erf.value(Math.sqrt(own * coarser) / 2)) / gain(0);
        }
        double width = Math.log(coarser * a / length(level - 1, y)) / 2;
        return own > LONGEST ? 0 : Math.sqrt(width * own * Math.exp(-own * own / 4) / Math.sqrt(Math.PI)) / gain(level);
    }

    /** The ℓ, in km, of the Gaussian covariance that has the same integral as the lattice's. */
    private double length(int level, double y) {
        double spacing = Math.scalb(EQUATOR_KM / columns, level) / Math.cosh(2 * Math.PI * y / columns);
        return spacing / (gain(level) * Math.sqrt(Math.PI));
    }

    private static double efolding(double range) {
        return Math.max(SHORTEST_RANGE, range) / 3;
    }

    private static double gain(int level) {
        return GAINS[Math.min(level, GAINS.length - 1)];
    }

    private static double[] gains(int count) {
        int positions = 8 << count;
        double[] gains = new double[count];
        for (int position = 0; position < positions; position++) {
            Spline spline = Spline.at((position + 0.5) / 8);
            for (int level = 0; level < count; level++) {
                gains[level] += spline.squares(node -> 1) / positions;
                spline = spline.coarser();
            }
        }
        return gains;
    }
}
