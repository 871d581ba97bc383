package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/**
 * Atkinson and Boore (2006), for eastern North America, and their change of 2011, in which the stress drop falls with
 * magnitude. It gives only the total σ.
 */
final class AtkinsonBoore2006 implements GroundMotionModel.Equations {
    private static final CoefficientTable HARD_ROCK = new CoefficientTable("ab2006-hard-rock.csv");
    private static final CoefficientTable FIRM_ROCK = new CoefficientTable("ab2006-bc.csv");
    private static final CoefficientTable SITE = new CoefficientTable("ab2006-site.csv");
    private static final CoefficientTable STRESS = new CoefficientTable("ab2006-stress.csv");
    private static final double FIRM_VS30 = 760;
    private static final double HARD_VS30 = 2000;

    private final boolean modified;

    private AtkinsonBoore2006(boolean modified) {
        this.modified = modified;
    }

    static GroundMotionModel original() {
        return model(
                "AtkinsonBoore2006",
                "Atkinson and Boore (2006), Bulletin of the Seismological Society of America 96(6)",
                false);
    }

    static GroundMotionModel modified2011() {
        return model(
                "AtkinsonBoore2006Modified2011",
                "Atkinson and Boore (2011), Bulletin of the Seismological Society of America 101(3)",
                true);
    }

    private static GroundMotionModel model(String name, String reference, boolean modified) {
        return new GroundMotionModel(
                name,
                TectonicSetting.STABLE_CRUST,
                reference,
                Distance.RRUP,
                Set.of(Input.VS30),
                false,
                new ModelRanges(new Span(3.5, 8), 1000, new Span(0, 35), new Span(180, 3000)),
                new AtkinsonBoore2006(modified));
    }

    @Override
    public CoefficientTable table() {
        return FIRM_ROCK;
    }

    @Override
    public Attenuation of(Measure measure) {
        return new OnSite(measure, modified);
    }

    private static final class OnSite implements Attenuation {
        private final Rock hard;
        private final Rock firm;
        private final Rock firmPga = new Rock(FIRM_ROCK, Measure.PGA);
        private final double linear;
        private final double b1;
        private final double b2;
        private final boolean modified;
        private final double delta;
        private final double m1;
        private final double mh;

        OnSite(Measure measure, boolean modified) {
            hard = new Rock(HARD_ROCK, measure);
            firm = new Rock(FIRM_ROCK, measure);
            Row row = SITE.row(measure);
            linear = row.get("blin");
            b1 = row.get("b1");
            b2 = row.get("b2");
            this.modified = modified;
            Row stress = STRESS.row(measure);
            delta = stress.get("delta");
            m1 = stress.get("M1");
            mh = stress.get("Mh");
        }

        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            double r = Math.max(distance, 1);
            double stress = modified ? lnStressFactor(magnitude) : 0;
            if (vs30 >= HARD_VS30) {
                return hard.ln(magnitude, r) + stress;
            }
            double ln = firm.ln(magnitude, r) + stress + linear * Math.log(vs30 / FIRM_VS30);
            // As in OpenQuake, the PGA that drives the soil takes this measure's stress factor, not its own.
            return vs30 >= FIRM_VS30 ? ln : ln + nonlinearSlope(vs30) * drive(firmPga.ln(magnitude, r) + stress);
        }

        private double lnStressFactor(double magnitude) {
            double doublings = ((3.45 - 0.2 * Math.max(magnitude, 5)) * Units.LN_10 - Math.log(140)) / Math.log(2);
            return Units.LN_10 * doublings * (0.05 + delta * Math.min(Math.max(magnitude - m1, 0) / (mh - m1), 1));
        }

        private double nonlinearSlope(double vs30) {
            if (vs30 > 300) {
                return b2 * Math.log(vs30 / FIRM_VS30) / Math.log(300 / FIRM_VS30);
            }
            return vs30 <= 180 ? b1 : b2 + (b1 - b2) * Math.log(vs30 / 300) / Math.log(180.0 / 300);
        }

        /** Flat below 0.03 g, ln(PGA / 0.1 g) above 0.09 g, and a cubic that joins them smoothly. */
        private static double drive(double lnPga) {
            double z = Math.max(lnPga - Math.log(0.03), 0) / Math.log(3);
            if (z > 1) {
                return lnPga - Math.log(0.1);
            }
            double rise = Math.log(1.5);
            return Math.log(0.6) + (3 * rise - Math.log(3)) * z * z - (2 * rise - Math.log(3)) * z * z * z;
        }

        @Override
        public double sigma(double magnitude, double distance, double vs30) {
            return 0.30 * Units.LN_10;
        }
    }

    /** The motion on one kind of rock, for a stress drop of 140 bars. */
    private static final class Rock {
        private final double c1;
        private final double c2;
        private final double c3;
        private final double c4;
        private final double c5;
        private final double c6;
        private final double c7;
        private final double c8;
        private final double c9;
        private final double c10;
        private final double lnUnit;

        Rock(CoefficientTable table, Measure measure) {
            Row row = table.row(measure);
            c1 = row.get("c1");
            c2 = row.get("c2");
            c3 = row.get("c3");
            c4 = row.get("c4");
            c5 = row.get("c5");
            c6 = row.get("c6");
            c7 = row.get("c7");
            c8 = row.get("c8");
            c9 = row.get("c9");
            c10 = row.get("c10");
            lnUnit = Units.lnFromCentimetres(measure);
        }

        double ln(double m, double r) {
            double lnR = Math.log(r);
            return Units.LN_10 * (c1 + c2 * m + c3 * m * m + c10 * r)
                    + (c4 + c5 * m) * Math.min(lnR, Math.log(70))
                    + (c6 + c7 * m) * Math.max(lnR - Math.log(140), 0)
                    + (c8 + c9 * m) * Math.max(Units.LN_10 - lnR, 0)
                    + lnUnit;
        }
    }
}
