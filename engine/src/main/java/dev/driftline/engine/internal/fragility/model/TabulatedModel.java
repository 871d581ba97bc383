package dev.driftline.engine.internal.fragility.model;

import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.result.StateMatrix;
import java.util.Arrays;

/** Probabilities that are linear between given levels, with no damage at zero, and constant above the last. */
final class TabulatedModel implements FragilityModel {
    /** Stronger shaking is left out once its chance is below this share of the worst state's so far. */
    private static final double NEGLIGIBLE = 1e-12;

    private final double[] levels;
    private final double[] lnLevels;
    private final double[][] exceedances;
    private final int states;

    TabulatedModel(StateMatrix matrix) {
        int offset = matrix.levels().get(0) > 0 ? 1 : 0;
        states = matrix.rows().get(0).size() - 1;
        levels = new double[matrix.levels().size() + offset];
        exceedances = new double[levels.length][states];
        for (int i = offset; i < levels.length; i++) {
            levels[i] = matrix.levels().get(i - offset);
            double sum = 0;
            for (int state = states - 1; state >= 0; state--) {
                sum += matrix.rows().get(i - offset).get(state + 1);
                exceedances[i][state] = Math.min(1, sum);
            }
        }
        lnLevels = Arrays.stream(levels).map(Math::log).toArray();
    }

    @Override
    public double[] exceedance(double level) {
        int end = firstAbove(levels, level);
        double[] exceedance = exceedances[end - 1].clone();
        if (end < levels.length) {
            addSlopes(end, level - levels[end - 1], exceedance);
        }
        return exceedance;
    }

    /** Sums each stretch's slope times the mean length of it that the shaking covers. */
    @Override
    public double[] exceedance(double median, double sigma) {
        double lnMedian = Math.log(median);
        double mean = Math.exp(lnMedian + sigma * sigma / 2);
        double[] exceedance = new double[states];
        Score from = new Score(Double.NEGATIVE_INFINITY);
        Score fromShifted = from;
        for (int i = 1; i < levels.length && from.above() >= NEGLIGIBLE * exceedance[states - 1]; i++) {
            Score to = new Score((lnLevels[i] - lnMedian) / sigma);
            Score toShifted = new Score(to.z - sigma);
            double partly = mean * fromShifted.upTo(toShifted) - levels[i - 1] * from.upTo(to);
            addSlopes(i, partly + (levels[i] - levels[i - 1]) * to.above(), exceedance);
            from = to;
            fromShifted = toShifted;
        }
        return exceedance;
    }

    /** The same sum, where the mean excess over a level is σ φ(z) − (level − mean) Φ(−z). */
    @Override
    public double[] exceedanceUnderNormal(double mean, double sigma) {
        double[] exceedance = new double[states];
        double before = 0;
        for (int i = 0; i < levels.length; i++) {
            double z = (levels[i] - mean) / sigma;
            double excess = sigma * (Normal.density(z) - z * Normal.cdf(-z));
            if (i > 0) {
                addSlopes(i, before - excess, exceedance);
            }
            before = excess;
        }
        return exceedance;
    }

    /** A normal score with the smaller of its two tails, from which small chances keep their digits on either side. */
    private record Score(double z, double tail) {
        Score(double z) {
            this(z, NormalTable.cdf(-Math.abs(z)));
        }

        double above() {
            return z > 0 ? tail : 1 - tail;
        }

        double upTo(Score higher) {
            return higher.z > 0 ? above() - higher.tail : higher.tail - tail;
        }
    }

    /** On a stretch, dP is slope · dx, and ∫ λ dx of a power law is elementary. */
    @Override
    public void integrate(HazardCurve.Segment segment, double[] sums) {
        for (int i = firstAbove(lnLevels, segment.lnFrom());
                i < levels.length && lnLevels[i - 1] < segment.lnTo();
                i++) {
            double from = Math.max(lnLevels[i - 1], segment.lnFrom());
            double width = Math.min(lnLevels[i], segment.lnTo()) - from;
            if (width > 0) {
                double power = 1 - segment.decay();
                double growth = power == 0 ? width : Math.expm1(power * width) / power;
                addSlopes(i, segment.rateAt(from) * Math.exp(from) * growth, sums);
            }
        }
    }

    /** The end of the stretch that holds a value; past the last level, their number. */
    private static int firstAbove(double[] rising, double value) {
        int found = Arrays.binarySearch(rising, 1, rising.length, value);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Adds {@code weight} times the slopes of the stretch that ends at level {@code end}. */
    private void addSlopes(int end, double weight, double[] sums) {
        double share = weight / (levels[end] - levels[end - 1]);
        for (int state = 0; state < states; state++) {
            sums[state] += share * (exceedances[end][state] - exceedances[end - 1][state]);
        }
    }
}
