package dev.driftline.engine.internal.hazard.classical;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.submission.Tail;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;

/** The fixed levels at which a curve is computed when none are given, and its thinning to those that it needs. */
final class LevelGrid {
    /** Rarer shaking is left off a curve. */
    private static final double RAREST = 1e-10;

    /** How far log-log interpolation between the points that are kept may stray from a point that is dropped. */
    private static final double TOLERANCE = 0.004;

    /** The same, for shaking that is too weak, too strong or too rare to matter to a loss. */
    private static final double LOOSE_TOLERANCE = 0.012;

    private static final double LN_RARE = Math.log(1e-7);

    // For an acceleration, in g. The figures for PGV, in cm/s, are a hundred times these.
    private static final double WEAKEST = 1e-4;
    private static final double HARMLESS = 3e-3;
    private static final double RUINOUS = 3;
    private static final double STRONGEST = 30;

    private static final double WEAKEST_MMI = 1;
    private static final double HARMLESS_MMI = 3;
    private static final double RUINOUS_MMI = 12;
    private static final double STRONGEST_MMI = 14;

    private static final Map<List<Object>, LevelGrid> GRIDS = new ConcurrentHashMap<>();

    private final double harmless;
    private final double ruinous;
    private final double[] levels;
    private final double[] lnLevels;
    private final double[] onScale;

    private LevelGrid(Measure im, int perDecade) {
        boolean intensity = im.equals(Measure.MMI);
        double unit = im.equals(Measure.PGV) ? 100 : 1;
        harmless = intensity ? HARMLESS_MMI : unit * HARMLESS;
        ruinous = intensity ? RUINOUS_MMI : unit * RUINOUS;
        double step = Math.log(10) / perDecade;
        DoubleStream exact = intensity
                ? DoubleStream.iterate(WEAKEST_MMI, level -> level <= STRONGEST_MMI, level -> level + step)
                : DoubleStream.iterate(
                        unit * WEAKEST,
                        level -> level <= unit * STRONGEST,
                        level -> level * Math.exp(level < harmless ? 3 * step : step));
        MathContext digits = new MathContext(perDecade > Resolution.COARSE.levelsPerDecade() || intensity ? 5 : 3);
        levels = exact.map(level -> new BigDecimal(level, digits).doubleValue()).toArray();
        lnLevels = Arrays.stream(levels).map(Math::log).toArray();
        onScale = intensity ? levels : lnLevels;
    }

    static LevelGrid of(Measure im, Resolution resolution) {
        Measure kind = im.spectral() ? Measure.PGA : im;
        return GRIDS.computeIfAbsent(
                List.of(kind, resolution), key -> new LevelGrid(kind, resolution.levelsPerDecade()));
    }

    double[] rates(Exceedance exceedance) {
        return exceedance.ratesOnScale(onScale);
    }

    int size() {
        return levels.length;
    }

    /** The logarithm of the rate at each level. A rate of zero counts as far below {@link #RAREST}. */
    static float[] lnRates(double[] rates) {
        float[] lnRates = new float[rates.length];
        for (int i = 0; i < rates.length; i++) {
            lnRates[i] = (float) Math.log(Math.max(RAREST / 100, rates[i]));
        }
        return lnRates;
    }

    /** The curve through the fewest of the grid's points that stay within the tolerance, with rates to five digits. */
    HazardCurve thinned(float[] lnRates, Tail tail) {
        int end = 0;
        for (double least = Math.log(RAREST); end < lnRates.length && lnRates[end] >= least; ) {
            end++;
        }
        if (end == 0) {
            return HazardCurve.of(Doubles.of(levels[0]), Doubles.of(0), Tail.HOLD);
        }
        double[] keptLevels = new double[end];
        double[] keptRates = new double[end];
        int kept = 0;
        for (int point = 0; point < end; point = farthestFrom(point, end, lnRates)) {
            double rate = rounded(lnRates[point]);
            keptLevels[kept] = levels[point];
            keptRates[kept] = kept == 0 ? rate : Math.min(rate, keptRates[kept - 1]);
            kept++;
        }
        return HazardCurve.of(
                Doubles.first(kept, keptLevels),
                Doubles.first(kept, keptRates),
                end < levels.length ? Tail.HOLD : tail);
    }

    /** The last point whose line from an earlier one passes near all between. It is {@code end} after the last point. */
    private int farthestFrom(int from, int end, float[] lnRates) {
        double lowestSlope = Double.NEGATIVE_INFINITY;
        double highestSlope = Double.POSITIVE_INFINITY;
        for (int to = from + 1; to < end; to++) {
            double perRun = 1 / (lnLevels[to] - lnLevels[from]);
            double slope = ((double) lnRates[to] - lnRates[from]) * perRun;
            if (slope < lowestSlope || slope > highestSlope) {
                return to - 1;
            }
            double play = perRun
                    * (levels[to] < harmless || levels[to] > ruinous || lnRates[to] < LN_RARE
                            ? LOOSE_TOLERANCE
                            : TOLERANCE);
            lowestSlope = Math.max(lowestSlope, slope - play);
            highestSlope = Math.min(highestSlope, slope + play);
        }
        return from == end - 1 ? end : end - 1;
    }

    /** Short numbers keep the messages and the stored results small. */
    private static double rounded(double lnRate) {
        double scale = 1;
        double rate = Math.exp(lnRate);
        while (rate * scale < 1e4) {
            scale *= 10;
        }
        return Math.rint(rate * scale) / scale;
    }
}
