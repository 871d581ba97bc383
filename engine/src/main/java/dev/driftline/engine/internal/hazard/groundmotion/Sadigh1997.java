package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/** Sadigh et al. (1997), for California: one equation for rock, and one for deep soil. It gives only the total σ. */
final class Sadigh1997 implements GroundMotionModel.Equations {
    private static final CoefficientTable ROCK = new CoefficientTable("sadigh1997-rock.csv");
    private static final CoefficientTable SOIL = new CoefficientTable("sadigh1997-soil.csv");
    private static final double STIFFEST_SOIL = 750;
    private static final double HINGE = 6.5;
    private static final double SATURATION = 8.5;

    private Sadigh1997() {}

    static GroundMotionModel model() {
        return new GroundMotionModel(
                "SadighEtAl1997",
                TectonicSetting.ACTIVE_CRUST,
                "Sadigh, Chang, Egan, Makdisi and Youngs (1997), Seismological Research Letters 68(1)",
                Distance.RRUP,
                Set.of(Input.RAKE, Input.VS30),
                false,
                new ModelRanges(new Span(4, 8), 100, new Span(0, 35), new Span(150, 1500)),
                new Sadigh1997());
    }

    @Override
    public CoefficientTable table() {
        return SOIL;
    }

    @Override
    public Attenuation of(Measure measure) {
        return new OnSite(ROCK.row(measure), SOIL.row(measure));
    }

    private static final class OnSite implements Attenuation {
        private final Rock small;
        private final Rock large;
        private final double rockSigma;
        private final double rockSigmaOfLarge;
        private final double soilStrikeSlip;
        private final double soilReverse;
        private final double soilC7;
        private final double soilSigma;

        OnSite(Row rock, Row row) {
            small = new Rock(rock, "_lo");
            large = new Rock(rock, "_hi");
            rockSigma = rock.get("sigma0");
            rockSigmaOfLarge = rock.get("sigma_large");
            soilStrikeSlip = row.get("c6ss");
            soilReverse = row.get("c6r");
            soilC7 = row.get("c7");
            soilSigma = row.get("sigma0");
        }

        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            double m = Math.min(magnitude, SATURATION);
            double shortfall = SATURATION - m;
            double curvature = shortfall * shortfall * Math.sqrt(shortfall);
            boolean reverse = rake >= 45 && rake <= 135;
            if (vs30 > STIFFEST_SOIL) {
                return (m <= HINGE ? small : large).ln(m, curvature, distance) + (reverse ? Math.log(1.2) : 0);
            }
            double near = m <= HINGE ? 2.1863 * Math.exp(0.32 * m) : 0.3825 * Math.exp(0.5882 * m);
            return (reverse ? soilReverse - 1.92 : soilStrikeSlip - 2.17)
                    + m
                    - 1.7 * Math.log(distance + near)
                    + soilC7 * curvature;
        }

        @Override
        public double sigma(double magnitude, double distance, double vs30) {
            if (vs30 > STIFFEST_SOIL) {
                return magnitude <= 7.21 ? rockSigma - 0.14 * magnitude : rockSigmaOfLarge;
            }
            return soilSigma - 0.16 * Math.min(magnitude, 7);
        }
    }

    /** Strike-slip motion on rock, on one side of the hinge magnitude. */
    private static final class Rock {
        private final double c1;
        private final double c2;
        private final double c3;
        private final double c4;
        private final double c5;
        private final double c6;
        private final double c7;

        Rock(Row row, String side) {
            c1 = row.get("c1" + side);
            c2 = row.get("c2" + side);
            c3 = row.get("c3" + side);
            c4 = row.get("c4" + side);
            c5 = row.get("c5" + side);
            c6 = row.get("c6" + side);
            c7 = row.get("c7" + side);
        }

        double ln(double m, double curvature, double distance) {
            return c1
                    + c2 * m
                    + c3 * curvature
                    + c4 * Math.log(distance + Math.exp(c5 + c6 * m))
                    + c7 * Math.log(distance + 2);
        }
    }
}
