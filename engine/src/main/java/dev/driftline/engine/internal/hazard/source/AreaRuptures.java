package dev.driftline.engine.internal.hazard.source;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.List;
import java.util.stream.Stream;

/** The ruptures of an area source, numbered node by node. The nodes share its rates equally. */
final class AreaRuptures implements RuptureSet {
    private static final int NODES_AT_A_TIME = 512;

    private final Magnitudes magnitudes;
    private final PointLayout layout;
    private final List<AreaGrid.Run> runs;
    private final Counts nodes;
    private final int perNode;
    private final double radius;
    private final Cap bounds;

    AreaRuptures(SeismicSource.Area source, double defaultSpacing, Magnitudes.Binning binning) {
        double spacing = requireNonNullElse(source.spacing(), defaultSpacing);
        Require.within("the area's spacing", spacing, RuptureForecast.FINEST_SPACING, RuptureForecast.WIDEST_SPACING);
        magnitudes = binning.of(source.magnitudes());
        layout = new PointLayout(source.rectangles());
        runs = AreaGrid.runs(Require.places("a polygon", source.lons(), source.lats(), 3), spacing);
        Require.that(
                !runs.isEmpty(),
                "the area has no node inside it at a spacing of " + Require.plain(spacing)
                        + " km. Check its polygon, or give a smaller areaSpacing.");
        nodes = new Counts(runs.size(), i -> runs.get(i).nodes());
        perNode = layout.size(magnitudes);
        radius = layout.radius(magnitudes.largest());
        bounds = Cap.around(runs.stream()
                        .flatMap(run -> Stream.of(run.node(0), run.node(run.nodes() / 2), run.node(run.nodes() - 1)))
                        .toList())
                .widenedBy(radius);
    }

    int runs() {
        return runs.size();
    }

    @Override
    public long size() {
        return nodes.total() * perNode;
    }

    @Override
    public double totalRate() {
        return layout.totalRate(magnitudes);
    }

    @Override
    public double rate(long index) {
        return layout.rate(magnitudes, (int) (index % perNode)) / nodes.total();
    }

    @Override
    public long pick(double share) {
        long node = Shares.ofEqual(share, nodes.total());
        return node * perNode + layout.pick(magnitudes, share * nodes.total() - node);
    }

    @Override
    public Rupture rupture(long index) {
        long node = index / perNode;
        int run = nodes.groupOf(node);
        return layout.rupture(magnitudes, (int) (index % perNode), runs.get(run).node(node - nodes.start(run)));
    }

    @Override
    public Cap bounds() {
        return bounds;
    }

    @Override
    public void visit(Visit visit) {
        UnitVector site = visit.site();
        double siteLat = Math.asin(site.z());
        double siteLon = Math.atan2(site.y(), site.x());
        double siteRing = Math.cos(siteLat);
        double reach = Math.min(Math.PI, (Cap.alongGround(visit.maxDistance()) + radius) / LocalPlane.RADIUS);
        double leastCosine = Math.cos(reach);
        double share = 1.0 / nodes.total();
        PointLayout.Offsets offsets = new PointLayout.Offsets(NODES_AT_A_TIME);
        for (AreaGrid.Run run : runs) {
            if (Math.abs(run.lat() - siteLat) > reach) {
                continue;
            }
            double sinLat = Math.sin(run.lat());
            double cosLat = Math.cos(run.lat());
            double sinStep = Math.sin(run.step());
            double cosStep = Math.cos(run.step());
            // Of the longitude from the node to the site. Turning it step by step saves a sine for each node.
            double sin = Math.sin(siteLon - run.firstLon());
            double cos = Math.cos(siteLon - run.firstLon());
            for (int i = 0; i < run.nodes(); i++) {
                double cosine = sinLat * site.z() + cosLat * siteRing * cos;
                if (cosine >= leastCosine) {
                    double scale = LocalPlane.scale(cosine);
                    offsets.add(scale * siteRing * sin, scale * (cosLat * site.z() - sinLat * siteRing * cos));
                    if (offsets.full()) {
                        layout.visit(magnitudes, share, offsets, visit);
                    }
                }
                double turned = sin * cosStep - cos * sinStep;
                cos = cos * cosStep + sin * sinStep;
                sin = turned;
            }
        }
        layout.visit(magnitudes, share, offsets, visit);
    }
}
