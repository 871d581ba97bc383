package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/** Bindi et al. (2011), for Italy. Vs30 selects Eurocode 8's class A, B, C or D; class E cannot be told from it. */
final class Bindi2011 implements GroundMotionModel.Equations {
    private static final CoefficientTable TABLE = new CoefficientTable("bindi2011.csv");

    private Bindi2011() {}

    static GroundMotionModel model() {
        return new GroundMotionModel(
                "BindiEtAl2011",
                TectonicSetting.ACTIVE_CRUST,
                "Bindi et al. (2011), Bulletin of Earthquake Engineering 9",
                Distance.RJB,
                Set.of(Input.RAKE, Input.VS30),
                true,
                new ModelRanges(new Span(4, 6.9), 200, new Span(0, 35), new Span(150, 1500)),
                new Bindi2011());
    }

    @Override
    public CoefficientTable table() {
        return TABLE;
    }

    @Override
    public Attenuation of(Measure measure) {
        return new OnSite(TABLE.row(measure), Units.lnFromCentimetres(measure));
    }

    private static final class OnSite implements Attenuation {
        private final double e1;
        private final double c1;
        private final double c2;
        private final double c3;
        private final double h;
        private final double b1;
        private final double b2;
        private final double classA;
        private final double classB;
        private final double classC;
        private final double classD;
        private final double normal;
        private final double reverse;
        private final double strikeSlip;
        private final double tau;
        private final double phi;
        private final double sigma;
        private final double lnUnit;

        OnSite(Row row, double lnUnit) {
            e1 = row.get("e1");
            c1 = row.get("c1");
            c2 = row.get("c2");
            c3 = row.get("c3");
            h = row.get("h0");
            b1 = row.get("b1");
            b2 = row.get("b2");
            classA = row.get("sA");
            classB = row.get("sB");
            classC = row.get("sC");
            classD = row.get("sD");
            normal = row.get("f_normal");
            reverse = row.get("f_reverse");
            strikeSlip = row.get("f_strike_slip");
            tau = row.get("tau_log10") * Units.LN_10;
            phi = row.get("phi_log10") * Units.LN_10;
            sigma = row.get("sigma_log10") * Units.LN_10;
            this.lnUnit = lnUnit;
        }

        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            double r = Math.sqrt(distance * distance + h * h);
            double below = Math.min(magnitude - 6.75, 0);
            double log10 = e1 + b1 * below + b2 * below * below - c3 * (r - 1) + site(vs30) + mechanism(rake);
            return log10 * Units.LN_10 + (c1 + c2 * (magnitude - 5)) * Math.log(r) + lnUnit;
        }

        private double site(double vs30) {
            if (vs30 >= 360) {
                return vs30 >= 800 ? classA : classB;
            }
            return vs30 >= 180 ? classC : classD;
        }

        /** The three terms sum to zero, so an unknown mechanism takes none. */
        private double mechanism(double rake) {
            if (Math.abs(rake) > 30 && Math.abs(rake) < 150) {
                return rake > 0 ? reverse : normal;
            }
            return Double.isNaN(rake) ? 0 : strikeSlip;
        }

        @Override
        public double sigma(double magnitude, double distance, double vs30) {
            return sigma;
        }

        @Override
        public double tau(double magnitude, double distance, double vs30) {
            return tau;
        }

        @Override
        public double phi(double magnitude, double distance, double vs30) {
            return phi;
        }
    }
}
