package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.SeismicSource;
import java.util.ArrayList;
import java.util.List;

/** The ruptures of a simple or complex fault, numbered magnitude by magnitude. Positions share a rate equally. */
final class FloatingRuptures implements RuptureSet {
    private final FaultMesh mesh;
    private final double rake;
    private final Magnitudes magnitudes;
    private final List<Placements> placements = new ArrayList<>();
    private final Counts counts;
    private final Cap bounds;

    /** Stops counting once there are more than {@code most} ruptures, so that the caller can refuse them quickly. */
    FloatingRuptures(SeismicSource.Fault source, Mesher mesher, Magnitudes.Binning binning, long most) {
        rake = source.rake();
        Require.rake(rake);
        ScalingRelation relation = ScalingRelation.of(source.scaling());
        magnitudes = binning.of(source.magnitudes());
        mesh = mesher.mesh(source.surface());
        bounds = mesh.bounds();
        CellSizes cells = source.surface() instanceof FaultSurface.Complex ? new CellSizes(mesh) : null;
        double aspectRatio = source.scaling().aspectRatio();
        long counted = 0;
        for (int i = 0; i < magnitudes.size() && counted <= most; i++) {
            double area = relation.area(magnitudes.magnitude(i), rake);
            if (cells == null) {
                placements.add(Placements.Regular.of(
                        mesh, mesher.simpleSpacing(), magnitudes.magnitude(i), area, aspectRatio));
            } else {
                // The corners that it keeps take an eighth of a node's memory for each row and column.
                mesher.reserve((mesh.rows() + mesh.columns()) / 8.0);
                placements.add(ComplexPlacements.of(mesh, cells, area, aspectRatio));
            }
            counted += placements.get(i).size();
        }
        counts = new Counts(placements.size(), i -> placements.get(i).size());
    }

    @Override
    public long size() {
        return counts.total();
    }

    @Override
    public double totalRate() {
        return magnitudes.shares().total();
    }

    @Override
    public double rate(long index) {
        int magnitude = counts.groupOf(index);
        return magnitudes.rate(magnitude) / counts.size(magnitude);
    }

    @Override
    public long pick(double share) {
        int magnitude = magnitudes.shares().at(share);
        return counts.start(magnitude)
                + Shares.ofEqual(magnitudes.shares().rest(share, magnitude), counts.size(magnitude));
    }

    @Override
    public Rupture rupture(long index) {
        int magnitude = counts.groupOf(index);
        Window window = placements.get(magnitude).window((int) (index - counts.start(magnitude)));
        return new Rupture(
                magnitudes.magnitude(magnitude),
                rake,
                mesh.epicentre(window),
                mesh.depth(window),
                mesh.surface(window));
    }

    @Override
    public Cap bounds() {
        return bounds;
    }

    @Override
    public void visit(Visit visit) {
        MeshDistances distances = MeshDistances.of(mesh, visit);
        for (int i = 0; distances != null && i < placements.size(); i++) {
            visit(placements.get(i), magnitudes.magnitude(i), magnitudes.rate(i) / counts.size(i), distances, visit);
        }
    }

    private void visit(Placements positions, double magnitude, double rate, MeshDistances distances, Visit visit) {
        boolean wantsRhypo = visit.wantsRhypo();
        Window window = new Window();
        for (window.row = 0; window.row < positions.startRows(); window.row++) {
            int end = Math.min(positions.startColumns(window.row), distances.endColumn());
            for (window.column = 0; window.column < end; window.column++) {
                double rrup = positions.fit(window) ? distances.rrup(window) : Double.POSITIVE_INFINITY;
                if (rrup <= visit.maxDistance()) {
                    double depth = mesh.depth(window);
                    double rhypo = wantsRhypo
                            ? Rupture.hypocentral(mesh.epicentre(window).kilometresTo(visit.site()), depth)
                            : Double.NaN;
                    visit.sink().add(magnitude, rake, depth, rate, rrup, distances.rjb(window), rhypo);
                }
            }
        }
    }
}
