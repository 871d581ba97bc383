package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/**
 * Boore, Stewart, Seyhan and Atkinson (2014), for shallow earthquakes in active crust, without the basin term. It gives
 * the RotD50 horizontal motion. The numbers of equations are the paper's.
 */
final class Boore2014 implements GroundMotionModel.Equations {
    private static final CoefficientTable TABLE = new CoefficientTable("bssa14.csv");
    private static final CoefficientTable REGIONS = new CoefficientTable("boore2014-regions.csv");
    private static final double REFERENCE_MAGNITUDE = 4.5;
    private static final double REFERENCE_VS30 = 760;
    private static final double F3 = 0.1;
    private static final double V1 = 225;
    private static final double V2 = 300;

    private final String region;

    private Boore2014(String region) {
        this.region = region;
    }

    /** The region is empty for the global model, {@code HighQ} for China and Turkey, or {@code LowQ} for Italy and Japan. */
    static GroundMotionModel model(String region) {
        return new GroundMotionModel(
                "BooreEtAl2014" + region,
                TectonicSetting.ACTIVE_CRUST,
                "Boore, Stewart, Seyhan and Atkinson (2014), Earthquake Spectra 30(3)",
                Distance.RJB,
                Set.of(Input.RAKE, Input.VS30),
                true,
                new ModelRanges(new Span(3, 8.5), 7, 300, new Span(0, 35), new Span(150, 1500)),
                new Boore2014(region));
    }

    @Override
    public CoefficientTable table() {
        return TABLE;
    }

    @Override
    public Attenuation of(Measure measure) {
        return new OnSoil(TABLE.row(measure), rock(measure), rock(Measure.PGA));
    }

    private Rock rock(Measure measure) {
        return new Rock(
                TABLE.row(measure), region.isEmpty() ? 0 : REGIONS.row(measure).get(region));
    }

    private static final class OnSoil implements Attenuation {
        private final Rock rock;
        private final Rock rockPga;
        private final double c;
        private final double vc;
        private final double f4;
        private final double f5;
        private final double r1;
        private final double r2;
        private final double deltaPhiR;
        private final double deltaPhiV;
        private final double tau1;
        private final double tau2;
        private final double phi1;
        private final double phi2;
        private final double f2Offset;

        OnSoil(Row row, Rock rock, Rock rockPga) {
            this.rock = rock;
            this.rockPga = rockPga;
            c = row.get("c");
            vc = row.get("Vc");
            f4 = row.get("f4");
            f5 = row.get("f5");
            r1 = row.get("R1");
            r2 = row.get("R2");
            deltaPhiR = row.get("dphiR");
            deltaPhiV = row.get("dphiV");
            tau1 = row.get("tau1");
            tau2 = row.get("tau2");
            phi1 = row.get("phi1");
            phi2 = row.get("phi2");
            f2Offset = Math.exp(f5 * (REFERENCE_VS30 - 360));
        }

        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            double linear =
                    rock.ln(magnitude, rake, distance) + c * Math.log(Math.min(vs30, vc) / REFERENCE_VS30); // Eq. 6
            if (vs30 >= REFERENCE_VS30) {
                return linear;
            }
            double f2 = f4 * (Math.exp(f5 * (vs30 - 360)) - f2Offset); // Eq. 8
            return linear + f2 * Math.log1p(Math.exp(rockPga.ln(magnitude, rake, distance)) / F3); // Eq. 7
        }

        @Override
        public double tau(double magnitude, double distance, double vs30) {
            return tau1 + (tau2 - tau1) * clip(magnitude - 4.5); // Eq. 14
        }

        @Override
        public double phi(double magnitude, double distance, double vs30) {
            double phi = phi1 + (phi2 - phi1) * clip(magnitude - 4.5); // Eq. 17
            if (distance > r1) {
                phi += deltaPhiR * clip(Math.log(distance / r1) / Math.log(r2 / r1)); // Eq. 16
            }
            if (vs30 < V2) {
                phi -= deltaPhiV * clip(Math.log(V2 / vs30) / Math.log(V2 / V1)); // Eq. 15
            }
            return phi;
        }

        private static double clip(double share) {
            return Math.max(0, Math.min(1, share));
        }
    }

    /** The source and path terms: the motion where Vs30 is 760 m/s. */
    private static final class Rock {
        private final double unspecified;
        private final double strikeSlip;
        private final double normal;
        private final double reverse;
        private final double e4;
        private final double e5;
        private final double e6;
        private final double hinge;
        private final double c1;
        private final double c2;
        private final double h;
        private final double c3;

        Rock(Row row, double regionalC3) {
            unspecified = row.get("e_unspecified");
            strikeSlip = row.get("e_strike_slip");
            normal = row.get("e_normal");
            reverse = row.get("e_reverse");
            e4 = row.get("e4");
            e5 = row.get("e5");
            e6 = row.get("e6");
            hinge = row.get("Mh");
            c1 = row.get("c1");
            c2 = row.get("c2");
            h = row.get("h");
            c3 = row.get("c3") + regionalC3;
        }

        double ln(double magnitude, double rake, double distance) {
            double past = magnitude - hinge;
            double source = mechanism(rake) + (past <= 0 ? e4 * past + e5 * past * past : e6 * past); // Eq. 2
            double r = Math.sqrt(distance * distance + h * h); // Eq. 4
            return source + (c1 + c2 * (magnitude - REFERENCE_MAGNITUDE)) * Math.log(r) + c3 * (r - 1); // Eq. 3
        }

        private double mechanism(double rake) {
            if (Math.abs(rake) > 30 && Math.abs(rake) < 150) {
                return rake > 0 ? reverse : normal;
            }
            return Double.isNaN(rake) ? unspecified : strikeSlip;
        }
    }
}
