package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/** Akkar, Sandıkkaya and Bommer (2014), for Europe and the Middle East, in its form for the Joyner-Boore distance. */
final class Akkar2014 implements GroundMotionModel.Equations {
    private static final CoefficientTable TABLE = new CoefficientTable("akkar2014.csv");
    private static final double HINGE = 6.75;
    private static final double REFERENCE_VS30 = 750;

    private Akkar2014() {}

    static GroundMotionModel model() {
        return new GroundMotionModel(
                "AkkarEtAlRjb2014",
                TectonicSetting.ACTIVE_CRUST,
                "Akkar, Sandıkkaya and Bommer (2014), Bulletin of Earthquake Engineering 12(1)",
                Distance.RJB,
                Set.of(Input.RAKE, Input.VS30),
                true,
                new ModelRanges(new Span(4, 8), 200, new Span(0, 35), new Span(150, 1200)),
                new Akkar2014());
    }

    @Override
    public CoefficientTable table() {
        return TABLE;
    }

    @Override
    public Attenuation of(Measure measure) {
        return new OnSoil(TABLE.row(measure));
    }

    private static final class OnSoil implements Attenuation {
        private final Rock rock;
        private final Rock rockPga = new Rock(TABLE.row(Measure.PGA));
        private final double b1;
        private final double b2;
        private final double tau;
        private final double phi;

        OnSoil(Row row) {
            rock = new Rock(row);
            b1 = row.get("b1");
            b2 = row.get("b2");
            tau = row.get("tau");
            phi = row.get("phi");
        }

        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            double lnRatio = Math.log(Math.min(vs30, 1000) / REFERENCE_VS30);
            double linear = rock.ln(magnitude, rake, distance) + b1 * lnRatio;
            if (vs30 >= REFERENCE_VS30) {
                return linear;
            }
            double pga = Math.exp(rockPga.ln(magnitude, rake, distance));
            double stiffness = Math.exp(3.2 * lnRatio);
            return linear + b2 * Math.log((pga + 2.5 * stiffness) / ((pga + 2.5) * stiffness));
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

    /** The motion where Vs30 is 750 m/s. */
    private static final class Rock {
        private final double a1;
        private final double a2;
        private final double a3;
        private final double a4;
        private final double a5;
        private final double a6;
        private final double a7;
        private final double normal;
        private final double reverse;

        Rock(Row row) {
            a1 = row.get("a1");
            a2 = row.get("a2");
            a3 = row.get("a3");
            a4 = row.get("a4");
            a5 = row.get("a5");
            a6 = row.get("a6");
            a7 = row.get("a7");
            normal = row.get("a8");
            reverse = row.get("a9");
        }

        double ln(double magnitude, double rake, double distance) {
            double past = magnitude - HINGE;
            double source = a1 + (past <= 0 ? a2 : a7) * past + a3 * (8.5 - magnitude) * (8.5 - magnitude);
            if (Math.abs(rake) > 45 && Math.abs(rake) < 135) {
                source += rake > 0 ? reverse : normal;
            }
            return source + (a4 + a5 * past) * 0.5 * Math.log(distance * distance + a6 * a6);
        }
    }
}
