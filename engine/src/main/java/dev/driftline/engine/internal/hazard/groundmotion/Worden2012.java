package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;

/**
 * Worden, Gerstenberger, Rhoades and Wald (2012): the Modified Mercalli intensity that goes with a ground motion, as two
 * straight lines in the motion's logarithm. The paper's optional terms in magnitude and distance are left out. As in
 * ShakeMap, a third line serves below intensity 2, and the result is held between 1 and 10.
 */
public final class Worden2012 {
    private static final Worden2012 FROM_PGV = new Worden2012(
            Measure.PGV,
            0.63,
            new Line(-1.21, 4.62, 2.17),
            new Line(0.53, 3.78, 1.47),
            new Line(Double.POSITIVE_INFINITY, 2.89, 3.16));
    private static final Worden2012 FROM_PGA = new Worden2012(
            Measure.PGA,
            0.66,
            new Line(0.14, 1.71, 2.08),
            new Line(1.57, 1.78, 1.55),
            new Line(Double.POSITIVE_INFINITY, -1.60, 3.70));

    /** Intensity against log10 of the motion in cm/s² or cm/s, up to where the next line takes over. */
    private record Line(double end, double intercept, double slope) {}

    private final Measure measure;
    private final double lnUnit;
    private final double scatter;
    private final Line faint;
    private final Line weak;
    private final Line strong;

    private Worden2012(Measure measure, double scatter, Line faint, Line weak, Line strong) {
        this.measure = measure;
        this.lnUnit = Units.lnFromCentimetres(measure);
        this.scatter = scatter;
        this.faint = faint;
        this.weak = weak;
        this.strong = strong;
    }

    /** The conversion from a model's PGV, or from its PGA if it gives no PGV. */
    public static Worden2012 after(GroundMotionModel model) {
        return model.gives(Measure.PGV) ? FROM_PGV : FROM_PGA;
    }

    /** The measure that it converts. */
    public Measure measure() {
        return measure;
    }

    /** The mean intensity, from the natural logarithm of the motion in g, or in cm/s for PGV. */
    public double intensity(double lnMotion) {
        double x = log10(lnMotion);
        Line line = lineAt(x);
        return Math.max(1, Math.min(10, line.intercept() + line.slope() * x));
    }

    /** The intensity's deviation, in its own units: the conversion's scatter, with that of the motion's logarithm. */
    public double sigma(double lnMedian, double lnSigma) {
        double carried = slope(lnMedian) * lnSigma;
        return Math.sqrt(carried * carried + scatter * scatter);
    }

    /** How much the intensity rises with the motion's natural logarithm. */
    public double slope(double lnMotion) {
        return lineAt(log10(lnMotion)).slope() / Units.LN_10;
    }

    private double log10(double lnMotion) {
        return (lnMotion - lnUnit) / Units.LN_10;
    }

    private Line lineAt(double x) {
        if (x >= weak.end()) {
            return strong;
        }
        return x >= faint.end() ? weak : faint;
    }
}
