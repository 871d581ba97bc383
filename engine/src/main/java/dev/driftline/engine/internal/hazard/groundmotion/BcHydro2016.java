package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/** Abrahamson, Gregor and Addo (2016), the BC Hydro model, for earthquakes on a subduction interface or in the slab. */
final class BcHydro2016 implements GroundMotionModel.Equations {
    private static final CoefficientTable TABLE = new CoefficientTable("bchydro2016.csv");
    private static final CoefficientTable INTERFACE_BREAK = new CoefficientTable("bchydro2016-interface-delta.csv");
    private static final String REFERENCE = "Abrahamson, Gregor and Addo (2016), Earthquake Spectra 32(1)";
    private static final double ROCK_VS30 = 1000;
    private static final double C = 1.88;
    private static final double N = 1.18;

    /** The paper's three estimates of the magnitude above which shaking grows more slowly. */
    enum Branch {
        CENTRAL("", 0),
        LOW("Low", -0.2),
        HIGH("High", 0.2);

        private final String suffix;
        private final double shift;

        Branch(String suffix, double shift) {
            this.suffix = suffix;
            this.shift = shift;
        }
    }

    /** The side of the volcanic arc on which every site is taken to lie. */
    enum Arc {
        FORE(""),
        BACK("BackArc");

        private final String suffix;

        Arc(String suffix) {
            this.suffix = suffix;
        }
    }

    private final boolean slab;
    private final Branch branch;
    private final Arc arc;

    private BcHydro2016(boolean slab, Branch branch, Arc arc) {
        this.slab = slab;
        this.branch = branch;
        this.arc = arc;
    }

    static GroundMotionModel onInterface(Branch branch, Arc arc) {
        return new GroundMotionModel(
                "AbrahamsonEtAl2015SInter" + branch.suffix + arc.suffix,
                TectonicSetting.SUBDUCTION_INTERFACE,
                REFERENCE,
                Distance.RRUP,
                Set.of(Input.VS30),
                true,
                new ModelRanges(new Span(5, 9.5), 1000, new Span(0, 70), new Span(150, 1500)),
                new BcHydro2016(false, branch, arc));
    }

    static GroundMotionModel inSlab(Branch branch, Arc arc) {
        return new GroundMotionModel(
                "AbrahamsonEtAl2015SSlab" + branch.suffix + arc.suffix,
                TectonicSetting.SUBDUCTION_SLAB,
                REFERENCE,
                Distance.RHYPO,
                Set.of(Input.DEPTH, Input.VS30),
                true,
                new ModelRanges(new Span(5, 8), 1000, new Span(30, 120), new Span(150, 1500)),
                new BcHydro2016(true, branch, arc));
    }

    @Override
    public CoefficientTable table() {
        return TABLE;
    }

    @Override
    public Attenuation of(Measure measure) {
        return new OnSoil(terms(measure), terms(Measure.PGA));
    }

    private Terms terms(Measure measure) {
        double delta = slab ? -0.3 : INTERFACE_BREAK.row(measure).get("delta");
        return new Terms(TABLE.row(measure), delta + branch.shift, slab, arc == Arc.BACK);
    }

    private record OnSoil(Terms own, Terms pga) implements Attenuation {
        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            double lnRatio = own.lnRatio(vs30);
            double sourceAndPath = own.sourceAndPath(magnitude, depth, distance);
            if (vs30 >= own.linearFrom) {
                return sourceAndPath + own.linearSite(lnRatio);
            }
            double rockPga =
                    Math.exp(pga.sourceAndPath(magnitude, depth, distance) + pga.linearSite(pga.lnRatio(ROCK_VS30)));
            return sourceAndPath
                    + own.t12 * lnRatio
                    + own.b * Math.log((rockPga + C * Math.exp(N * lnRatio)) / (rockPga + C));
        }

        @Override
        public double sigma(double magnitude, double distance, double vs30) {
            return 0.74;
        }

        @Override
        public double tau(double magnitude, double distance, double vs30) {
            return 0.43;
        }

        @Override
        public double phi(double magnitude, double distance, double vs30) {
            return 0.60;
        }
    }

    /** One measure's terms. The paper's θ are written t. */
    private static final class Terms {
        private final double linearFrom;
        private final double b;
        private final double t1;
        private final double t2;
        private final double t6;
        private final double t7;
        private final double t8;
        private final double t10;
        private final double t11;
        private final double t12;
        private final double t13;
        private final double t14;
        private final double t15;
        private final double t16;
        private final double delta;
        private final boolean slab;
        private final boolean backArc;

        Terms(Row row, double delta, boolean slab, boolean backArc) {
            linearFrom = row.get("vlin");
            b = row.get("b");
            t1 = row.get("t1");
            t2 = row.get("t2");
            t6 = row.get("t6");
            t7 = row.get("t7");
            t8 = row.get("t8");
            t10 = row.get("t10");
            t11 = row.get("t11");
            t12 = row.get("t12");
            t13 = row.get("t13");
            t14 = row.get("t14");
            t15 = row.get("t15");
            t16 = row.get("t16");
            this.delta = delta;
            this.slab = slab;
            this.backArc = backArc;
        }

        double sourceAndPath(double magnitude, double depth, double distance) {
            double source = t1 + 0.9 * Math.min(magnitude - 7.8, delta) + t13 * (10 - magnitude) * (10 - magnitude);
            double spreading = t2 + 0.1 * (magnitude - 7.8);
            if (slab) {
                source += t10 + t11 * (Math.min(depth, 120) - 60);
                spreading += t14;
            }
            return source
                    + spreading * Math.log(distance + 10 * Math.exp(0.4 * (magnitude - 6)))
                    + t6 * distance
                    + (backArc ? behindArc(distance) : 0);
        }

        private double behindArc(double distance) {
            return slab
                    ? t7 + t8 * Math.log(Math.max(distance, 85) / 40)
                    : t15 + t16 * Math.log(Math.max(distance, 100) / 40);
        }

        double lnRatio(double vs30) {
            return Math.log(Math.min(vs30, ROCK_VS30) / linearFrom);
        }

        double linearSite(double lnRatio) {
            return (t12 + N * b) * lnRatio;
        }
    }
}
