package dev.driftline.engine.internal.portfolio.sampling;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.analysis.Correlation;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import dev.driftline.engine.internal.portfolio.damage.CorrectedStates;
import dev.driftline.engine.internal.portfolio.damage.SampledBuilding;
import dev.driftline.engine.internal.portfolio.damage.SampledModel;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.DrawnEvents;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.engine.internal.portfolio.shaking.EarthquakeMedians;
import dev.driftline.engine.internal.portfolio.shaking.Medians;
import dev.driftline.engine.internal.portfolio.shaking.SourceMedians;
import dev.driftline.engine.internal.portfolio.shaking.SourceSetting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A chunk of a frozen portfolio, made ready for sampling under one request. It is immutable, and threads may share it. */
public final class PreparedChunk {

    private static final Warning NOT_PRICED =
            new Warning("not-priced", "No model prices any of the building's amounts under this shaking.");

    final int number;
    final int first;
    final List<Tile> tiles;
    final ChunkReport report;
    final @Nullable CorrectedStates corrected;

    /** For each building: its place in the plan's cells, its value, and its people. */
    final int[] cells;

    final double[] exposed;
    final double[] occupants;

    private final @Nullable SampledBuilding[] buildings;
    private final long bytes;

    /** What shakes a chunk: an earthquake, or else a source model. */
    private record Cause(
            @Nullable EarthquakeMedians earthquake,
            @Nullable SourceSetting source) {

        long known(int building, List<Measure> measures) {
            if (earthquake != null) {
                return earthquake.known(building, measures);
            }
            long known = 0;
            for (int measure = 0; measure < measures.size(); measure++) {
                known |= requireNonNull(source).gives(measures.get(measure)) ? 1L << measure : 0;
            }
            return known;
        }

        boolean assumesSplit(Measure measure) {
            return earthquake != null
                    ? earthquake.assumesSplit(measure)
                    : requireNonNull(source).assumesSplit(measure);
        }
    }

    /**
     * Prepares a chunk for the analysis that a task belongs to.
     *
     * @param models gives each of the chunk's models, prepared
     */
    public PreparedChunk(
            PortfolioChunk chunk,
            AnalysisTask task,
            @Nullable CompiledTerms terms,
            @Nullable CorrectedStates corrected,
            Function<SharedModel, SampledModel> models) {
        number = chunk.number();
        first = chunk.first();
        this.corrected = corrected;
        BuildingColumns columns = chunk.batch().buildings();
        DrawnEvents drawn = task.batches().get(0).drawn();
        Correlation correlation = task.request().correlationOrDefault();
        Cause cause = drawn == null
                ? new Cause(new EarthquakeMedians(chunk.batch(), correlation.betweenOrDefault()), null)
                : new Cause(null, new SourceSetting(drawn));
        ChunkCensus census = new ChunkCensus(chunk, terms);
        exposed = census.exposed();
        cells = Arrays.stream(chunk.cells().toArray())
                .mapToInt(cell -> (int) cell)
                .toArray();
        occupants = IntStream.range(0, cells.length)
                .mapToDouble(i -> columns.figure(i, Figure.OCCUPANTS))
                .toArray();
        buildings = new SampledBuilding[columns.size()];
        Map<Integer, SampledModel> used = new HashMap<>();
        IntFunction<SampledModel> modelOf =
                i -> used.computeIfAbsent(columns.modelPlace(i), place -> models.apply(columns.model(i)));
        for (int i = 0; i < buildings.length; i++) {
            buildings[i] = prepare(chunk.batch(), i, modelOf, cause, census);
        }
        int[] included = IntStream.range(0, buildings.length)
                .filter(i -> buildings[i] != null)
                .toArray();
        double defaultVs30 = cause.source() == null
                ? SourceShaking.DEFAULT_VS30
                : cause.source().defaultVs30();
        tiles = new Tiler(
                        chunk,
                        this::building,
                        task.request(),
                        defaultVs30,
                        (places, measures) -> medians(cause, places, measures))
                .cut(included);

        List<Warning> warnings = new ArrayList<>(
                cause.earthquake() == null ? List.of() : cause.earthquake().warnings());
        boolean assumesSplit = used.values().stream()
                .flatMap(model -> model.measures().stream())
                .anyMatch(cause::assumesSplit);
        warnings.addAll(Assumptions.ofCorrelation(correlation, assumesSplit));
        if (drawn != null) {
            boolean soilsGiven = Arrays.stream(included).noneMatch(i -> Double.isNaN(columns.figure(i, Figure.VS30)));
            warnings.addAll(Assumptions.ofSourceModel(drawn.settings(), soilsGiven, defaultVs30));
        }
        report = census.report(warnings, task.tables());
        bytes = 250L * buildings.length
                + (corrected == null ? 0 : corrected.bytes())
                + tiles.stream().mapToLong(Tile::bytes).sum()
                + used.values().stream().mapToLong(SampledModel::bytes).sum();
    }

    /** About the memory that it keeps in use. */
    public long bytes() {
        return bytes;
    }

    /** One that is included. */
    SampledBuilding building(int place) {
        return requireNonNull(buildings[place]);
    }

    private static @Nullable SampledBuilding prepare(
            EarthquakeBatch batch, int i, IntFunction<SampledModel> models, Cause cause, ChunkCensus census) {
        BuildingColumns columns = batch.buildings();
        Warning reason = (cause.earthquake() == null
                        ? batch.exclusions()
                        : cause.earthquake().exclusions())
                .reason(i);
        if (reason != null || Double.isNaN(census.exposed()[i])) {
            census.exclude(i, requireNonNullElse(reason, ChunkCensus.NO_EXPOSURE));
            return null;
        }
        SampledModel model = models.apply(i);
        long known = cause.known(i, model.measures());
        int lacking = Long.numberOfTrailingZeros(~known);
        if (lacking < model.rankingMeasures()) {
            census.exclude(
                    i,
                    new Warning(
                            "measure-missing",
                            "The shaking gives no " + model.measures().get(lacking)
                                    + ", which the building's fragility needs."));
            return null;
        }
        SampledBuilding building = new SampledBuilding(
                model,
                Draws.key(
                        Draws.key(0, columns.portfolios().get(i)),
                        columns.buildingIds().get(i)),
                BuildingFigures.amounts(columns, i, batch.period(), Consequences.Rates.NONE),
                known);
        if (!building.money() && !building.deaths()) {
            census.exclude(i, NOT_PRICED);
            return null;
        }
        census.include(i, building.money(), building.insured(), building.deaths(), building.unpriced());
        return building;
    }

    private Medians medians(Cause cause, Tiler.Places places, List<Measure> measures) {
        if (cause.earthquake() != null) {
            return cause.earthquake().at(places.members(), places.placeOf(), places.lats().length, measures);
        }
        float[] harmless = new float[measures.size()];
        Arrays.fill(harmless, Float.MAX_VALUE);
        Arrays.stream(places.members())
                .mapToObj(i -> building(i).model())
                .distinct()
                .forEach(model -> {
                    for (int own = 0; own < model.measures().size(); own++) {
                        int measure = measures.indexOf(model.measures().get(own));
                        harmless[measure] = Math.min(harmless[measure], model.harmless(own));
                    }
                });
        return new SourceMedians(
                requireNonNull(cause.source()), measures, harmless, places.lats(), places.lons(), places.vs30s());
    }
}
