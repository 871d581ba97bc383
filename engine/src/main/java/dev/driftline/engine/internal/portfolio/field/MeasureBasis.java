package dev.driftline.engine.internal.portfolio.field;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.hazard.groundmotion.Correlations;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a measure's residual as a weighted sum of independent draws, so that measures are correlated as Baker and Jayaram
 * (2008) found. The weights are a row of the Cholesky factor over a fixed list of periods, followed by the measure's own if
 * it is not on the list. So a measure's draws do not depend on which other measures a portfolio uses. Only the correlation
 * between two periods that are both off the list falls a little short.
 */
public final class MeasureBasis {

    /** The commonest come first, since a period costs a draw for each before it. */
    private static final List<Measure> LISTED = Stream.concat(
                    Stream.of(Measure.PGA),
                    Stream.of("1", "0.3", "0.6", "3", "0.2", "0.1", "2", "0.5", "0.4", "0.75", "1.5")
                            .map(period -> new Measure("SA(" + period + ")")))
            .toList();

    private final long[] names;
    private final float[] weights;

    /** For two measures, the correlation of the draws that they are made from. */
    private interface Target {
        double between(Measure one, Measure other);
    }

    private MeasureBasis(Measure measure, Target target) {
        List<Measure> basis = new ArrayList<>();
        for (Measure listed : LISTED) {
            if (Correlations.periodOf(listed) == Correlations.periodOf(measure)) {
                break;
            }
            basis.add(listed);
        }
        basis.add(measure);
        double[][] factor = new double[basis.size()][];
        for (int row = 0; row < factor.length; row++) {
            factor[row] = choleskyRow(factor, row, basis, target);
        }
        names = basis.stream()
                .mapToLong(each -> Math.round(1e6 * Correlations.periodOf(each)))
                .toArray();
        weights = new float[names.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) factor[factor.length - 1][i];
        }
    }

    /** For residuals that are one draw each: η, and ε where all measures have the same range. */
    public static MeasureBasis of(Measure measure) {
        return new MeasureBasis(measure, Correlations::between);
    }

    /**
     * For fields with Jayaram and Baker's ranges. Two fields of unlike range weigh their scales differently, which loses up
     * to 5% of their correlation. The draws make up for it.
     */
    static MeasureBasis ofOwnRanges(Measure measure) {
        return new MeasureBasis(measure, (one, other) -> {
            double a = Correlations.rangeKm(one, true);
            double b = Correlations.rangeKm(other, true);
            return Correlations.between(one, other) / Math.sqrt(2 * a * b / (a * a + b * b));
        });
    }

    /** out = keep × out + deviation × this measure's standard normal residual under a key. */
    public void draw(Kernels kernels, long key, Block block, float keep, float deviation, float[] out) {
        for (int i = 0; i < weights.length; i++) {
            kernels.normals(
                    Draws.key(key, names[i]),
                    block.keys,
                    i == 0 ? keep : 1,
                    deviation * weights[i],
                    out,
                    block.lanes());
        }
    }

    /** The row has length 1 even if the correlations are not quite consistent, so that every variance is exact. */
    private static double[] choleskyRow(double[][] factor, int row, List<Measure> basis, Target target) {
        double[] own = new double[row + 1];
        double squares = 0;
        for (int column = 0; column < row; column++) {
            double rest = target.between(basis.get(row), basis.get(column));
            for (int k = 0; k < column; k++) {
                rest -= own[k] * factor[column][k];
            }
            own[column] = factor[column][column] > 0 ? rest / factor[column][column] : 0;
            squares += own[column] * own[column];
        }
        own[row] = Math.sqrt(Math.max(0, 1 - squares));
        double length = Math.sqrt(Math.max(1, squares));
        return Arrays.stream(own).map(weight -> weight / length).toArray();
    }
}
