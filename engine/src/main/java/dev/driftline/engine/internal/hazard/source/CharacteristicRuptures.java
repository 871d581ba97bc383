package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.Comparator;
import java.util.List;

/** The ruptures of a characteristic source: one for each magnitude, over the whole surface. */
final class CharacteristicRuptures implements RuptureSet {
    private final double rake;
    private final Magnitudes magnitudes;
    private final Rupture.Surface surface;
    private final Node hypocentre;
    private final Cap bounds;

    record Union(List<Rupture.Surface> parts) implements Rupture.Surface {
        @Override
        public double rrup(UnitVector site) {
            double least = Double.POSITIVE_INFINITY;
            for (Rupture.Surface part : parts) {
                least = Math.min(least, part.rrup(site));
            }
            return least;
        }

        @Override
        public double rjb(UnitVector site) {
            double least = Double.POSITIVE_INFINITY;
            for (Rupture.Surface part : parts) {
                least = Math.min(least, part.rjb(site));
            }
            return least;
        }
    }

    CharacteristicRuptures(SeismicSource.Characteristic source, Mesher mesher, Magnitudes.Binning binning) {
        rake = source.rake();
        Require.rake(rake);
        magnitudes = binning.of(source.magnitudes());
        if (source.surface() instanceof FaultSurface.Planes given) {
            Require.that(!given.planes().isEmpty(), "the surface has no planes.");
            List<List<Node>> planes = given.planes().stream()
                    .map(plane -> Node.of("a plane", plane, 4))
                    .toList();
            surface = new Union(
                    planes.stream().map(CharacteristicRuptures::rectangle).toList());
            bounds = Cap.around(
                    planes.stream().flatMap(List::stream).map(Node::place).toList());
            hypocentre = planes.stream()
                    .map(CharacteristicRuptures::centre)
                    .min(Comparator.comparingDouble(centre -> centre.place().chordSquared(bounds.centre())))
                    .orElseThrow();
        } else {
            FaultMesh mesh = mesher.mesh(source.surface());
            Window whole = Window.whole(mesh);
            surface = mesh.surface(whole);
            bounds = mesh.bounds();
            hypocentre = new Node(mesh.epicentre(whole), mesh.depth(whole));
        }
    }

    private static Node centre(List<Node> corners) {
        return corners.get(0)
                .towards(corners.get(1), 0.5)
                .towards(corners.get(3).towards(corners.get(2), 0.5), 0.5);
    }

    /** The rectangle through four corners, which go round it from the top left. */
    private static Rupture.Surface rectangle(List<Node> corners) {
        Require.that(corners.size() == 4, "a plane must have four corners.");
        Node centre = centre(corners);
        LocalPlane map = LocalPlane.at(centre.place());
        double[] xs =
                corners.stream().mapToDouble(corner -> map.x(corner.place())).toArray();
        double[] ys =
                corners.stream().mapToDouble(corner -> map.y(corner.place())).toArray();
        double alongX = (xs[1] - xs[0] + xs[2] - xs[3]) / 2;
        double alongY = (ys[1] - ys[0] + ys[2] - ys[3]) / 2;
        double length = Math.hypot(alongX, alongY);
        Require.that(length > 1e-6, "a plane has zero length.");
        double sinStrike = alongX / length;
        double cosStrike = alongY / length;
        double across =
                (xs[3] - xs[0] + xs[2] - xs[1]) / 2 * cosStrike - (ys[3] - ys[0] + ys[2] - ys[1]) / 2 * sinStrike;
        double height = corners.get(3).depth() + corners.get(2).depth() - 2 * centre.depth();
        Require.that(height > 0, "a plane's bottom must be deeper than its top.");
        double width = Math.hypot(across, height);
        double side = across < 0 ? -1 : 1;
        for (int i = 0; i < 4; i++) {
            double along = i == 0 || i == 3 ? -0.5 : 0.5;
            double down = i < 2 ? -0.5 : 0.5;
            double aside = Math.hypot(
                    xs[i] - along * alongX - down * across * cosStrike,
                    ys[i] - along * alongY + down * across * sinStrike);
            double off = Math.hypot(aside, corners.get(i).depth() - centre.depth() - down * height);
            Require.that(
                    off <= 0.1 + 0.02 * Math.hypot(length, width),
                    "a plane's corners do not make a rectangle with a level top. Give it as a complex fault.");
        }
        return new Rectangle(
                        side * sinStrike,
                        side * cosStrike,
                        height / width,
                        Math.abs(across) / width,
                        length / 2,
                        width / 2,
                        0,
                        centre.depth())
                .on(map);
    }

    @Override
    public long size() {
        return magnitudes.size();
    }

    @Override
    public double totalRate() {
        return magnitudes.shares().total();
    }

    @Override
    public double rate(long index) {
        return magnitudes.rate((int) index);
    }

    @Override
    public long pick(double share) {
        return magnitudes.shares().at(share);
    }

    @Override
    public Rupture rupture(long index) {
        return new Rupture(magnitudes.magnitude((int) index), rake, hypocentre.place(), hypocentre.depth(), surface);
    }

    @Override
    public Cap bounds() {
        return bounds;
    }

    @Override
    public void visit(Visit visit) {
        double rrup = surface.rrup(visit.site());
        if (rrup <= visit.maxDistance()) {
            double rjb = surface.rjb(visit.site());
            double rhypo = Rupture.hypocentral(hypocentre.place().kilometresTo(visit.site()), hypocentre.depth());
            for (int i = 0; i < magnitudes.size(); i++) {
                visit.sink()
                        .add(magnitudes.magnitude(i), rake, hypocentre.depth(), magnitudes.rate(i), rrup, rjb, rhypo);
            }
        }
    }
}
