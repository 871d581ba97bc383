package dev.driftline.engine.internal.portfolio.damage;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.fragility.model.FragilityModel;
import dev.driftline.engine.internal.portfolio.kernel.Grid;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The levels of shaking at which a function is tabulated: evenly spaced from where it starts to do harm to where it stops
 * changing. A level is the logarithm of a motion, or an intensity as it is, so that its scatter is always normal.
 */
public final class LevelAxis {

    /** A level at which nothing is harmed. */
    public static final float NO_SHAKING = -50;

    /** A chance or a mean loss ratio below this is taken as none. */
    static final double NEGLIGIBLE = 1e-7;

    private static final double ROWS_PER_UNIT = 32;
    private static final int FEWEST_ROWS = 96;
    private static final double SEARCH_STEP = 0.125;

    /** The axis starts this much early, so that shaking at just the level of a jump is above it in floats too. */
    private static final double ROUNDING = 1e-5;

    private final boolean intensity;
    private final double start;
    private final double end;
    private final int steps;

    /** @param changesUpTo a motion that the axis must reach, because something other than the model changes up to it */
    LevelAxis(Measure im, FragilityModel model, double changesUpTo) {
        intensity = im.equals(Measure.MMI);
        double lowest = intensity ? 0 : -20;
        double highest = intensity ? 20 : 12;
        double[] top = model.exceedance(motion(highest));
        start = firstWhere(lowest, highest, level -> model.exceedance(motion(level))[0] > NEGLIGIBLE);
        double settled = firstWhere(highest, start, level -> differ(model.exceedance(motion(level)), top));
        end = Math.max(start + SEARCH_STEP, Math.max(settled, level(im, changesUpTo)));
        steps = Math.max(FEWEST_ROWS, (int) Math.ceil((end - start) * ROWS_PER_UNIT));
    }

    /** The level of a motion or an intensity. */
    public static float level(Measure im, double motion) {
        if (!(motion > 0)) {
            return NO_SHAKING;
        }
        return (float) (im.equals(Measure.MMI) ? motion : Math.log(motion));
    }

    Grid grid(float columnsPerUnit, int columns) {
        return new Grid(
                (float) (start - ROUNDING), (float) (steps / (end - start)), steps + 2, columnsPerUnit, columns);
    }

    /** The motion of a row of the grid, from 1. */
    double motionOfRow(int row) {
        return motion(start + (end - start) * (row - 1) / steps);
    }

    private double motion(double level) {
        return intensity ? level : Math.exp(level);
    }

    /** Walks from one level toward another, and closes in on the first at which a condition holds. */
    private static double firstWhere(double from, double to, DoublePredicate holds) {
        double step = Math.copySign(SEARCH_STEP, to - from);
        double before = from;
        double after = from;
        while (!holds.test(after)) {
            if ((to - after) * step <= 0) {
                return to;
            }
            before = after;
            after += step;
        }
        for (int halving = 0; halving < 24; halving++) {
            double middle = (before + after) / 2;
            if (holds.test(middle)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        // A jump is a ramp of a millionth, whose top must be reached.
        return step > 0 ? after + ROUNDING / 2 : after;
    }

    private static boolean differ(double[] one, double[] other) {
        return IntStream.range(0, one.length).anyMatch(i -> Math.abs(one[i] - other[i]) > NEGLIGIBLE);
    }
}
