package dev.driftline.engine.internal.portfolio.field;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.hazard.groundmotion.Correlations;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A field whose correlation at h km is exp(−3h / range), as a sum of smoothed white noise on the {@link Lattices}. Each
 * node's noise is keyed by the seed, the event and the node, so the field is a function of the place alone. Parts of a
 * portfolio, and different portfolios, can therefore be sampled apart and still share their shaking.
 *
 * <p>A node holds its own noise plus the coarser lattices', so a place reads only nine nodes of the finest. Each place is
 * scaled by its exact variance. The work grows with the places and the area around them, never with their square.
 */
public final class LatticeField implements WithinEventField {

    private final FieldNodes nodes;
    private final long root;
    private final MeasureBasis[] bases;

    /** By measure and node. */
    private final float[][] deviations;

    /** By measure and place. */
    private final float[][] scales;

    /** @param range in km and above 0; null for Jayaram and Baker's range of each measure */
    public LatticeField(long seed, @Nullable Double range, List<Measure> measures, double[] lats, double[] lons) {
        Lattices lattices = new Lattices(range);
        double[] xs = Arrays.stream(lons).map(lattices::x).toArray();
        double[] ys = Arrays.stream(lats).map(lattices::y).toArray();
        double[] ranges = measures.stream()
                .mapToDouble(measure -> range == null ? Correlations.rangeKm(measure, true) : range)
                .toArray();
        int levels = lattices.levelsFor(
                Arrays.stream(ranges).max().orElseThrow(),
                Arrays.stream(ys).map(Math::abs).max().orElseThrow());
        nodes = new FieldNodes(lattices, levels, xs, ys);
        root = Draws.Purpose.WITHIN_EVENT.key(seed);
        bases = measures.stream()
                .map(measure -> range == null ? MeasureBasis.ofOwnRanges(measure) : MeasureBasis.of(measure))
                .toArray(MeasureBasis[]::new);
        deviations = new float[ranges.length][nodes.names.length];
        scales = new float[ranges.length][xs.length];
        for (int measure = 0; measure < ranges.length; measure++) {
            weigh(lattices, ranges[measure], xs, ys, measure);
        }
    }

    private void weigh(Lattices lattices, double range, double[] xs, double[] ys, int measure) {
        IntToDoubleFunction[] byRow = new IntToDoubleFunction[nodes.levels];
        Arrays.setAll(byRow, level -> {
            Map<Integer, Double> known = new HashMap<>();
            Function<Integer, Double> find = row -> lattices.deviation(range, level, row);
            return row -> known.computeIfAbsent(row, find);
        });
        for (int node = 0; node < nodes.names.length; node++) {
            deviations[measure][node] = (float) byRow[nodes.level(node)].applyAsDouble(nodes.row(node));
        }
        for (int place = 0; place < xs.length; place++) {
            Spline across = Spline.at(xs[place]);
            Spline up = Spline.at(ys[place]);
            double variance = 0;
            for (IntToDoubleFunction deviation : byRow) {
                variance += across.squares(column -> 1) * up.squares(deviation);
                across = across.coarser();
                up = up.coarser();
            }
            scales[measure][place] = (float) (1 / Math.sqrt(variance));
        }
    }

    @Override
    public int rows() {
        return bases.length * nodes.names.length;
    }

    @Override
    public void draw(Kernels kernels, Block block, float[][] rows) {
        int count = nodes.names.length;
        for (int measure = 0; measure < bases.length; measure++) {
            for (int node = 0; node < count; node++) {
                float[] out = rows[measure * count + node];
                boolean coarsest = nodes.level(node) == nodes.levels - 1;
                if (!coarsest) {
                    nodes.ofNodes.apply(kernels, node, rows, measure * count, 1, out, block.lanes());
                }
                bases[measure].draw(
                        kernels,
                        Draws.key(root, nodes.names[node]),
                        block,
                        coarsest ? 0 : 1,
                        deviations[measure][node],
                        out);
            }
        }
    }

    @Override
    public void at(Kernels kernels, Block block, float[][] rows, int place, int measure, float[] out) {
        nodes.ofPlaces.apply(
                kernels, place, rows, measure * nodes.names.length, scales[measure][place], out, block.lanes());
    }
}
