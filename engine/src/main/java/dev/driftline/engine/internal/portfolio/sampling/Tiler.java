package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.portfolio.damage.SampledBuilding;
import dev.driftline.engine.internal.portfolio.damage.SampledModel;
import dev.driftline.engine.internal.portfolio.field.LatticeField;
import dev.driftline.engine.internal.portfolio.field.MeasureBasis;
import dev.driftline.engine.internal.portfolio.field.WithinEventField;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.engine.internal.portfolio.shaking.Medians;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Cuts a chunk's included buildings into {@link Tile tiles}, by halving them across their longer side. */
final class Tiler {

    private static final int MOST_PLACES = 1024;
    private static final int MOST_BUILDINGS = 4096;

    /** The rows that a tile may need while it is sampled, which is 8 MB. */
    private static final int MOST_ROWS = 16_000;

    /** Gives the medians at a tile's places. */
    interface Shaking {
        Medians at(Places places, List<Measure> measures);
    }

    /**
     * Some buildings, and the distinct places that they stand at.
     *
     * @param placeOf for each member, its place
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, nor changed
    record Places(int[] members, int[] placeOf, double[] lats, double[] lons, double[] vs30s) {}

    private final PortfolioChunk chunk;
    private final IntFunction<SampledBuilding> buildings;
    private final AnalysisRequest request;
    private final Shaking shaking;
    private final boolean independent;
    private final double[] lats;
    private final double[] lons;
    private final double[] vs30s;
    private final List<Tile> tiles = new ArrayList<>();

    Tiler(
            PortfolioChunk chunk,
            IntFunction<SampledBuilding> buildings,
            AnalysisRequest request,
            double defaultVs30,
            Shaking shaking) {
        this.chunk = chunk;
        this.buildings = buildings;
        this.request = request;
        this.shaking = shaking;
        Double range = request.correlationOrDefault().range();
        independent = range != null && range == 0;
        BuildingColumns columns = chunk.batch().buildings();
        lats = column(columns, Figure.LAT);
        lons = column(columns, Figure.LON);
        vs30s = Arrays.stream(column(columns, Figure.VS30))
                .map(vs30 -> Double.isNaN(vs30) ? defaultVs30 : vs30)
                .toArray();
    }

    List<Tile> cut(int[] included) {
        if (included.length > 0) {
            halve(included);
        }
        return tiles;
    }

    private void halve(int[] members) {
        boolean tall = extent(members, lats) > extent(members, lons) * Math.cos(Math.toRadians(lats[members[0]]));
        int[] sorted = sorted(members, tall ? lats : lons, tall ? lons : lats);
        Places places = places(sorted);
        Tile tile = places.lats().length <= MOST_PLACES && sorted.length <= MOST_BUILDINGS ? tile(places) : null;
        if (tile != null
                && (sorted.length == 1 || tile.field().rows() + tile.medians().rows() <= MOST_ROWS)) {
            tiles.add(tile);
        } else {
            halve(Arrays.copyOfRange(sorted, 0, sorted.length / 2));
            halve(Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length));
        }
    }

    private int[] sorted(int[] members, double[] first, double[] second) {
        return Arrays.stream(members)
                .boxed()
                .sorted((a, b) -> {
                    int order = Double.compare(first[a], first[b]);
                    order = order != 0 ? order : Double.compare(second[a], second[b]);
                    return order != 0 ? order : Double.compare(vs30s[a], vs30s[b]);
                })
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Without spatial correlation, each building is a place of its own. */
    private Places places(int[] sorted) {
        int[] placeOf = new int[sorted.length];
        int[] firsts = new int[sorted.length];
        int count = 0;
        for (int k = 0; k < sorted.length; k++) {
            int i = sorted[k];
            int last = count == 0 ? -1 : firsts[count - 1];
            if (last < 0 || independent || lats[i] != lats[last] || lons[i] != lons[last] || vs30s[i] != vs30s[last]) {
                firsts[count++] = i;
            }
            placeOf[k] = count - 1;
        }
        int[] distinct = Arrays.copyOf(firsts, count);
        return new Places(sorted, placeOf, pick(lats, distinct), pick(lons, distinct), pick(vs30s, distinct));
    }

    private Tile tile(Places places) {
        int[] members = places.members();
        List<Measure> measures = new ArrayList<>();
        IdentityHashMap<SampledModel, int[]> byModel = new IdentityHashMap<>();
        Map<Integer, Integer> cells = new LinkedHashMap<>();
        int[][] measuresOf = new int[members.length][];
        int[] cellOf = new int[members.length];
        for (int k = 0; k < members.length; k++) {
            measuresOf[k] = byModel.computeIfAbsent(buildings.apply(members[k]).model(), model -> {
                model.measures().stream()
                        .filter(measure -> !measures.contains(measure))
                        .toList()
                        .forEach(measures::add);
                return model.measures().stream().mapToInt(measures::indexOf).toArray();
            });
            cellOf[k] = cells.computeIfAbsent((int) chunk.cells().get(members[k]), first -> cells.size());
        }
        long seed = request.seedOrDefault();
        WithinEventField field = independent
                ? WithinEventField.independent(
                        seed,
                        measures,
                        Arrays.stream(members)
                                .mapToLong(i -> buildings.apply(i).name())
                                .toArray())
                : new LatticeField(
                        seed, request.correlationOrDefault().range(), measures, places.lats(), places.lons());
        return new Tile(
                members,
                places.placeOf(),
                measuresOf,
                cellOf,
                cells.keySet().stream().mapToInt(Integer::intValue).toArray(),
                measures.stream().map(MeasureBasis::of).toList(),
                field,
                shaking.at(places, measures));
    }

    private static double[] column(BuildingColumns columns, Figure figure) {
        return IntStream.range(0, columns.size())
                .mapToDouble(i -> columns.figure(i, figure))
                .toArray();
    }

    private static double[] pick(double[] values, int[] chosen) {
        return Arrays.stream(chosen).mapToDouble(i -> values[i]).toArray();
    }

    private static double extent(int[] members, double[] values) {
        var statistics = Arrays.stream(pick(values, members)).summaryStatistics();
        return statistics.getMax() - statistics.getMin();
    }
}
