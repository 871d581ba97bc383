package dev.driftline.engine.internal.fragility.damage;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.fragility.model.FragilityModel;
import dev.driftline.engine.internal.fragility.model.Normal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A model made ready for the shaking of many buildings in an earthquake. Many threads may share it.
 *
 * <p>MMI's normal scatter has no quick form, so it is tabulated. Two normal scatters in turn are one, whose variance is
 * their sum. A table holds the model under part of the scatter, at evenly spaced intensities, and a weighted sum over
 * its cells adds the rest. What is summed is smooth, so the sum is right to about a part in a billion.
 */
public final class EventCurves {

    private static final double MOST_INTENSITY = 16;
    private static final double WIDEST_Z = 8;

    /** The tables' deviations are this, twice this, and so on. Each serves 1.5 to 3 times its own. */
    private static final double LEAST_DEVIATION = 1.0 / 32;

    private static final double LEAST_SERVED = 1.5;
    private static final int TABLES = 7;

    /** The distance between cells, in the table's deviations. */
    private static final double SPACING = 0.7;

    /** The cells on either side of the scale, which the widest scatter that a table serves can reach. */
    private static final int MARGIN = (int) (2 * LEAST_SERVED * WIDEST_Z / SPACING) + 2;

    private final FragilityModel model;
    private final Measure im;
    private final Map<Integer, AtomicReferenceArray<double[]>> tables = new ConcurrentHashMap<>();

    public EventCurves(FragilityModel model, Measure im) {
        this.model = model;
        this.im = im;
    }

    /** The chance of each limit state. A NaN in any of them carries into the mildest. */
    public Doubles reached(double median, double sigma) {
        int table = Math.getExponent(sigma / (LEAST_SERVED * LEAST_DEVIATION));
        boolean tabulated =
                im.equals(Measure.MMI) && median > 0 && median < MOST_INTENSITY && table >= 0 && table < TABLES;
        return DamageStates.ordered(
                tabulated ? fromTable(table, median, sigma) : SingleEvent.exceedance(model, im, median, sigma), 1);
    }

    private double[] fromTable(int table, double mean, double sigma) {
        double deviation = Math.scalb(LEAST_DEVIATION, table);
        double spacing = SPACING * deviation;
        AtomicReferenceArray<double[]> cells = tables.computeIfAbsent(
                table, first -> new AtomicReferenceArray<>((int) (MOST_INTENSITY / spacing) + 2 * MARGIN));
        double rest = Math.sqrt(sigma * sigma - deviation * deviation);
        double[] sums = model.exceedance(0);
        int first = (int) Math.ceil((mean - WIDEST_Z * rest) / spacing);
        // Evenly spaced normal weights need no exponential each: their ratios fall by a constant factor.
        double step = spacing / rest;
        double z = (first * spacing - mean) / rest;
        double weight = step * Normal.density(z);
        double ratio = Math.exp(-step * (z + step / 2));
        double fall = Math.exp(-step * step);
        for (int i = first; i * spacing < mean + WIDEST_Z * rest; i++) {
            double[] cell = cells.get(MARGIN + i);
            if (cell == null) {
                cell = model.exceedanceUnderNormal(i * spacing, deviation);
                cells.set(MARGIN + i, cell);
            }
            DamageStates.add(weight, cell, sums);
            weight *= ratio;
            ratio *= fall;
        }
        return sums;
    }
}
