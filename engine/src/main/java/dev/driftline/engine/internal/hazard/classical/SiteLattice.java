package dev.driftline.engine.internal.hazard.classical;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lets neighbouring buildings share their sums. A curve is interpolated between fixed sites and fixed values of Vs30,
 * and the lattice is halved until the points in between bear the interpolation out. Where that never happens, as over a
 * fault's trace or at the edge of its reach, the building gets its own sum.
 *
 * <p>The lattice depends on the model alone, so a curve does not depend on what was asked before. The caches only save
 * time. They are bounded, and shared by every model and thread.
 */
final class SiteLattice {
    /** The lattice's finest step, in degrees: 140 m. */
    private static final double UNIT = 0.00125;

    /** The side of the largest cell, in units: 4.4 km. */
    private static final int LARGEST_CELL = 32;

    /** The values at which a ground-motion model jumps or bends. Nothing is interpolated across one. */
    private static final double[] VS30_KNOTS = {
        10, 100, 150, 180, 200, 225, 300, 360, 600, 750, 760, 800, 1000, 1100, 1500, 2000, 10_000
    };

    private static final int VS30_HALVINGS = 5;

    /** The error allowed at a midpoint. The interpolation that is then used is over half the span, and errs less. */
    private static final double TOLERANCE = 0.01;

    /** Below this rate, a tenth of the rate is allowed, or {@link #NEGLIGIBLE}. */
    private static final double RARE = 7e-6;

    private static final double NEGLIGIBLE = 1e-7;

    private static final Cache<Place, Surroundings> SURROUNDINGS =
            Caches.weighing(96_000_000, (place, near) -> near.bytes());
    private static final Cache<Point, Curve> CURVES =
            Caches.weighing(48_000_000, (point, curve) -> 250 + 4L * curve.lnRates.length);
    private static final Cache<Part, double[]> PARTS =
            Caches.weighing(32_000_000, (part, rates) -> 200 + 8L * rates.length);
    private static final Cache<Cell, Boolean> SMOOTH = Caches.weighing(30_000, (cell, smooth) -> 1);

    /** A curve on its measure's {@link LevelGrid}. */
    @SuppressWarnings("ArrayRecordComponent") // it is never compared or changed
    record Curve(float[] lnRates, ModelUse use) {
        Curve towards(Curve other, double share) {
            float[] between = new float[lnRates.length];
            float weight = (float) share;
            for (int i = 0; i < between.length; i++) {
                between[i] = lnRates[i] + weight * (other.lnRates[i] - lnRates[i]);
            }
            return new Curve(between, use.and(other.use));
        }
    }

    private record Place(Object model, int row, int column) {}

    /** A place, with the measure and the Vs30 of a curve. */
    private record Point(Place place, Measure im, double vs30) {
        Point moved(int rows, int columns) {
            return new Point(new Place(place.model(), place.row() + rows, place.column() + columns), im, vs30);
        }
    }

    private record Part(Point point, int region) {}

    private record Cell(Point southWest, int side) {}

    /** Stands for the model in the caches, which so do not keep it alive. */
    private final Object model = new Object();

    private final HazardIntegral integral;

    SiteLattice(HazardIntegral integral) {
        this.integral = integral;
    }

    Curve at(double lat, double lon, Measure im, double vs30) {
        Curve shared = integral.resolution().equals(Resolution.COARSE) ? overVs30(lat, lon, im, vs30) : null;
        return shared != null ? shared : ownSum(UnitVector.of(lat, lon), im, vs30);
    }

    private @Nullable Curve overVs30(double lat, double lon, Measure im, double vs30) {
        int found = Arrays.binarySearch(VS30_KNOTS, vs30);
        if (found >= 0) {
            return overGround(lat, lon, im, vs30);
        }
        double low = Math.nextUp(VS30_KNOTS[-found - 2]);
        double high = Math.nextDown(VS30_KNOTS[-found - 1]);
        Curve atLow = overGround(lat, lon, im, low);
        Curve atHigh = atLow == null ? null : overGround(lat, lon, im, high);
        for (int halving = 0; halving < VS30_HALVINGS && atLow != null && atHigh != null; halving++) {
            double middle = Math.sqrt(low * high);
            Curve atMiddle = overGround(lat, lon, im, middle);
            if (atMiddle == null) {
                return null;
            }
            boolean smooth = isMidway(atMiddle, atLow, atHigh);
            if (vs30 < middle) {
                high = middle;
                atHigh = atMiddle;
            } else {
                low = middle;
                atLow = atMiddle;
            }
            if (smooth) {
                return atLow.towards(atHigh, Math.log(vs30 / low) / Math.log(high / low));
            }
        }
        return null;
    }

    private @Nullable Curve overGround(double lat, double lon, Measure im, double vs30) {
        double row = lat / UNIT;
        double column = lon / UNIT;
        for (int side = LARGEST_CELL; side > 1; side /= 2) {
            if (SMOOTH.get(new Cell(southWest(row, column, side, im, vs30), side), this::isSmooth)) {
                int half = side / 2;
                Point corner = southWest(row, column, half, im, vs30);
                double east = (column - corner.place().column()) / half;
                Curve south = curve(corner).towards(curve(corner.moved(0, half)), east);
                Curve north = curve(corner.moved(half, 0)).towards(curve(corner.moved(half, half)), east);
                return south.towards(north, (row - corner.place().row()) / half);
            }
        }
        return null;
    }

    private Point southWest(double row, double column, int side, Measure im, double vs30) {
        return new Point(
                new Place(model, side * (int) Math.floor(row / side), side * (int) Math.floor(column / side)),
                im,
                vs30);
    }

    /** Whether a cell's corners predict the middles of its sides, and its centre. */
    private boolean isSmooth(Cell cell) {
        Point corner = cell.southWest();
        int half = cell.side() / 2;
        for (int line = 0; line <= cell.side(); line += half) {
            if (!isMidway(
                            curve(corner.moved(line, half)),
                            curve(corner.moved(line, 0)),
                            curve(corner.moved(line, 2 * half)))
                    || !isMidway(
                            curve(corner.moved(half, line)),
                            curve(corner.moved(0, line)),
                            curve(corner.moved(2 * half, line)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isMidway(Curve middle, Curve one, Curve other) {
        for (int i = 0; i < middle.lnRates.length; i++) {
            double predicted = (one.lnRates[i] + other.lnRates[i]) / 2;
            if (Math.abs(predicted - middle.lnRates[i]) > TOLERANCE) {
                double actual = Math.exp(middle.lnRates[i]);
                if (Math.exp(Math.max(middle.lnRates[i], Math.max(one.lnRates[i], other.lnRates[i]))) > RARE
                        || Math.abs(Math.exp(predicted) - actual) > Math.max(actual / 10, NEGLIGIBLE)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Curve curve(Point point) {
        return CURVES.get(point, this::sumOfRegions);
    }

    private Curve sumOfRegions(Point point) {
        Surroundings near = SURROUNDINGS.get(
                point.place(),
                place -> integral.surroundings(UnitVector.of(place.row() * UNIT, place.column() * UNIT)));
        Measure im = point.im();
        LevelGrid grid = LevelGrid.of(im, integral.resolution());
        double[] rates = new double[grid.size()];
        for (int region = 0; region < near.byRegion().size(); region++) {
            Part part = new Part(new Point(point.place(), im, lowestAlike(near, region, im, point.vs30())), region);
            double[] more = PARTS.get(
                    part,
                    key -> grid.rates(integral.exceedance(
                            near, key.region(), im, key.point().vs30())));
            Arrays.setAll(rates, i -> rates[i] + more[i]);
        }
        return new Curve(LevelGrid.lnRates(rates), near.use());
    }

    /** Models with classes of site give one curve for a whole class, so it is summed once, just above the class's edge. */
    private double lowestAlike(Surroundings near, int region, Measure im, double vs30) {
        double lowest = vs30;
        for (int knot = VS30_KNOTS.length - 1; knot >= 0; knot--) {
            double lower = Math.nextUp(VS30_KNOTS[knot]);
            if (lower < vs30) {
                if (!integral.alike(near, region, im, vs30, lower)) {
                    break;
                }
                lowest = lower;
            }
        }
        return lowest;
    }

    private Curve ownSum(UnitVector site, Measure im, double vs30) {
        Surroundings near = integral.surroundings(site);
        double[] rates = LevelGrid.of(im, integral.resolution()).rates(integral.exceedance(near, im, vs30));
        return new Curve(LevelGrid.lnRates(rates), near.use());
    }
}
