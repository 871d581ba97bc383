package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.CoefficientTable.Row;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.Set;

/** Zhao et al. (2006), for Japan: crustal, interface and slab earthquakes, on five classes of site. */
final class Zhao2006 implements GroundMotionModel.Equations {
    private static final CoefficientTable TABLE = new CoefficientTable("zhao2006.csv");

    private final TectonicSetting setting;

    private Zhao2006(TectonicSetting setting) {
        this.setting = setting;
    }

    static GroundMotionModel inCrust() {
        return model("Asc", TectonicSetting.ACTIVE_CRUST, Set.of(Input.RAKE, Input.DEPTH, Input.VS30), new Span(0, 35));
    }

    static GroundMotionModel onInterface() {
        return model("SInter", TectonicSetting.SUBDUCTION_INTERFACE, Set.of(Input.DEPTH, Input.VS30), new Span(0, 70));
    }

    static GroundMotionModel inSlab() {
        return model("SSlab", TectonicSetting.SUBDUCTION_SLAB, Set.of(Input.DEPTH, Input.VS30), new Span(30, 125));
    }

    private static GroundMotionModel model(String suffix, TectonicSetting setting, Set<Input> inputs, Span depth) {
        return new GroundMotionModel(
                "ZhaoEtAl2006" + suffix,
                setting,
                "Zhao et al. (2006), Bulletin of the Seismological Society of America 96(3)",
                Distance.RRUP,
                inputs,
                true,
                new ModelRanges(new Span(5, 8.3), 300, depth, new Span(150, 1500)),
                new Zhao2006(setting));
    }

    @Override
    public CoefficientTable table() {
        return TABLE;
    }

    @Override
    public Attenuation of(Measure measure) {
        Row row = TABLE.row(measure);
        Kind kind = switch (setting) {
            case SUBDUCTION_SLAB ->
                new Kind(
                        row.get("SS") + row.get("WS"),
                        6.5,
                        row.get("PS"),
                        row.get("QS"),
                        0,
                        row.get("SSL"),
                        row.get("tauS"));
            case SUBDUCTION_INTERFACE ->
                new Kind(row.get("SI") + row.get("WI"), 6.3, 0, row.get("QI"), 0, 0, row.get("tauI"));
            default -> new Kind(row.get("WC"), 6.3, 0, row.get("QC"), row.get("FR"), 0, row.get("tauC"));
        };
        return new OnSite(row, kind, Units.lnFromCentimetres(measure));
    }

    /** What differs between the three kinds of earthquake: a parabola about a magnitude, and three more terms. */
    private record Kind(
            double constant, double centre, double linear, double square, double reverse, double slabPath, double tau) {
        double ln(double magnitude, double rake, double distance) {
            double past = magnitude - centre;
            return constant
                    + linear * past
                    + square * past * past
                    + (rake > 45 && rake < 135 ? reverse : 0)
                    + (slabPath == 0 ? 0 : slabPath * Math.log(distance == 0 ? 0.1 : distance));
        }
    }

    private static final class OnSite implements Attenuation {
        private final double a;
        private final double b;
        private final double c;
        private final double d;
        private final double e;
        private final double hardRock;
        private final double rock;
        private final double hardSoil;
        private final double mediumSoil;
        private final double softSoil;
        private final double phi;
        private final Kind kind;
        private final double lnUnit;

        OnSite(Row row, Kind kind, double lnUnit) {
            a = row.get("a");
            b = row.get("b");
            c = row.get("c");
            d = row.get("d");
            e = row.get("e");
            hardRock = row.get("CH");
            rock = row.get("C1");
            hardSoil = row.get("C2");
            mediumSoil = row.get("C3");
            softSoil = row.get("C4");
            phi = row.get("phi");
            this.kind = kind;
            this.lnUnit = lnUnit;
        }

        @Override
        public double lnMedian(double magnitude, double rake, double depth, double distance, double vs30) {
            return a * magnitude
                    + b * distance
                    - Math.log(distance + c * Math.exp(d * magnitude))
                    + e * Math.max(Math.min(depth, 125) - 15, 0)
                    + site(vs30)
                    + kind.ln(magnitude, rake, distance)
                    + lnUnit;
        }

        private double site(double vs30) {
            if (vs30 > 600) {
                return vs30 > 1100 ? hardRock : rock;
            }
            if (vs30 > 300) {
                return hardSoil;
            }
            return vs30 > 200 ? mediumSoil : softSoil;
        }

        @Override
        public double tau(double magnitude, double distance, double vs30) {
            return kind.tau();
        }

        @Override
        public double phi(double magnitude, double distance, double vs30) {
            return phi;
        }
    }
}
