package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SeismicSource.HypoDepth;
import dev.driftline.contracts.reference.SeismicSource.NodalPlane;
import dev.driftline.contracts.reference.SeismicSource.Rectangles;
import dev.driftline.contracts.reference.SeismicSource.Scaling;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.List;

/** Made-up sources of every kind, around the place where the equator meets the prime meridian. */
public final class Sources {
    public static final String REGION = "Crust";
    public static final double KM = Math.toDegrees(1 / UnitVector.EARTH_RADIUS_KM);
    public static final Scaling WELLS = new Scaling("WC1994", 1.5);

    private Sources() {}

    public static SourceModel model(String gmm, Double truncation, double spacing, SeismicSource... sources) {
        return SourceModel.of(
                List.of(sources), gmm, new SourceModel.Settings(truncation, spacing, spacing, 10, 0.25, null, false));
    }

    public static MagnitudeDistribution only(double magnitude, double rate) {
        return new MagnitudeDistribution.Arbitrary(Doubles.of(magnitude), Doubles.of(rate));
    }

    public static MagnitudeDistribution law(double a, double from, double to) {
        return new MagnitudeDistribution.GutenbergRichter(a, 1, from, to, null);
    }

    public static Rectangles rectangles() {
        return new Rectangles(
                0,
                20,
                WELLS,
                List.of(new NodalPlane(0.75, 30, 40, 90), new NodalPlane(0.25, 120, 90, 0)),
                List.of(new HypoDepth(0.4, 5), new HypoDepth(0.6, 15)));
    }

    /** One rupture without extent, some km north of the origin. */
    public static SeismicSource rupture(String id, double magnitude, double north, double rate) {
        return new SeismicSource.RuptureTable(
                "table",
                "",
                REGION,
                List.of(id),
                Doubles.of(magnitude),
                Doubles.of(0),
                Doubles.of(north * KM),
                Doubles.of(10),
                Doubles.of(0),
                Doubles.of(rate));
    }

    public static SeismicSource points() {
        return new SeismicSource.Points(
                "points",
                "",
                REGION,
                Doubles.of(0.1, -0.3),
                Doubles.of(0.2, 0.1),
                List.of(law(2.5, 5, 7), only(6, 0.002)),
                rectangles());
    }

    /** A rough square of 110 km, whose middle is at a longitude. */
    public static SeismicSource area(double lon, Double spacing) {
        Doubles lons = Doubles.of(-0.5, 0.45, 0.5, -0.4).map(east -> Math.IEEEremainder(lon + east, 360));
        return new SeismicSource.Area(
                "zone",
                "A zone",
                REGION,
                lons,
                Doubles.of(0.45, 0.5, -0.4, -0.5),
                spacing,
                law(3.8, 5, 7),
                rectangles());
    }

    /** It runs 50 km north from the origin, and dips east from the ground to 15 km. */
    public static FaultSurface plane(double dip) {
        return new FaultSurface.Simple(Doubles.of(0, 0), Doubles.of(0, 50 * KM), dip, 0, 15);
    }

    public static SeismicSource fault() {
        FaultSurface bent = new FaultSurface.Simple(Doubles.of(0, 0.03, 0), Doubles.of(-0.2, 0, 0.25), 55, 0, 15);
        return new SeismicSource.Fault("fault", "A fault", REGION, bent, 90, law(4, 5.5, 7), WELLS);
    }

    public static FaultSurface.Line line(double... lonLatDepth) {
        int size = lonLatDepth.length / 3;
        return new FaultSurface.Line(
                Doubles.generate(size, i -> lonLatDepth[3 * i]),
                Doubles.generate(size, i -> lonLatDepth[3 * i + 1]),
                Doubles.generate(size, i -> lonLatDepth[3 * i + 2]));
    }

    public static SeismicSource complexFault() {
        FaultSurface surface = new FaultSurface.Complex(List.of(
                line(-0.6, -0.4, 4, -0.55, 0, 5, -0.6, 0.4, 4),
                line(-0.4, -0.4, 12, -0.4, 0.45, 14),
                line(-0.3, -0.3, 25, -0.2, 0.5, 35)));
        return new SeismicSource.Fault("interface", "", REGION, surface, 90, law(4.5, 6.5, 8), WELLS);
    }

    public static SeismicSource characteristic() {
        return new SeismicSource.Characteristic("whole", "", REGION, plane(60), -90, law(4, 6.5, 7));
    }

    public static SeismicSource[] everyKind() {
        return new SeismicSource[] {
            points(), area(0, 20.0), fault(), complexFault(), characteristic(), rupture("row", 6, -30, 0.01)
        };
    }
}
