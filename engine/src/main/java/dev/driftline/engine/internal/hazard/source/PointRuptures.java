package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.List;

/** The ruptures of a point or multi-point source, numbered point by point. Each point's magnitudes are binned on use. */
final class PointRuptures implements RuptureSet {
    private final List<MagnitudeDistribution> distributions;
    private final Magnitudes.Binning binning;
    private final List<UnitVector> points;
    private final PointLayout layout;
    private final Counts counts;
    private final Shares shares;
    private final double radius;
    private final Cap bounds;

    PointRuptures(SeismicSource.Points source, Magnitudes.Binning binning) {
        this.binning = binning;
        distributions = source.magnitudes();
        points = Require.places("a point source", source.lons(), source.lats(), 1);
        Require.that(
                distributions.size() == 1 || distributions.size() == points.size(),
                "there must be one magnitude distribution for each point, or one for all.");
        layout = new PointLayout(source.rectangles());
        int[] sizes = new int[distributions.size()];
        double[] rates = new double[distributions.size()];
        double largest = 0;
        for (int i = 0; i < sizes.length; i++) {
            Magnitudes magnitudes = magnitudes(i);
            sizes[i] = layout.size(magnitudes);
            rates[i] = layout.totalRate(magnitudes);
            largest = Math.max(largest, magnitudes.largest());
        }
        counts = new Counts(points.size(), i -> sizes[i % sizes.length]);
        shares = new Shares(points.size(), i -> rates[i % rates.length]);
        radius = layout.radius(largest);
        bounds = Cap.around(points).widenedBy(radius);
    }

    private Magnitudes magnitudes(int point) {
        return binning.of(distributions.get(point % distributions.size()));
    }

    @Override
    public long size() {
        return counts.total();
    }

    @Override
    public double totalRate() {
        return shares.total();
    }

    @Override
    public double rate(long index) {
        int point = counts.groupOf(index);
        return layout.rate(magnitudes(point), (int) (index - counts.start(point)));
    }

    @Override
    public long pick(double share) {
        int point = shares.at(share);
        return counts.start(point) + layout.pick(magnitudes(point), shares.rest(share, point));
    }

    @Override
    public Rupture rupture(long index) {
        int point = counts.groupOf(index);
        return layout.rupture(magnitudes(point), (int) (index - counts.start(point)), points.get(point));
    }

    @Override
    public Cap bounds() {
        return bounds;
    }

    @Override
    public void visit(Visit visit) {
        PointLayout.Offsets offsets = new PointLayout.Offsets(1);
        for (int i = 0; i < points.size(); i++) {
            if (new Cap(points.get(i), radius).reaches(visit.site(), visit.maxDistance())) {
                LocalPlane map = LocalPlane.at(points.get(i));
                offsets.add(map.x(visit.site()), map.y(visit.site()));
                layout.visit(magnitudes(i), 1, offsets, visit);
            }
        }
    }
}
