package dev.driftline.gateway.earthquake.runs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.DayPeriod;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Lattice;
import dev.driftline.contracts.reassessment.MapPiece;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.Breakdown;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.engine.internal.earthquake.survey.Corrections;
import dev.driftline.engine.internal.hazard.map.MappedMeasures;
import dev.driftline.gateway.earthquake.maps.TiledMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fills one batch with as many buildings as keep it, and every later event made from it, within Kafka's limit. It counts
 * two sizes, since the first step drops the source or the map, and every step adds columns.
 */
final class BatchBuilder {
    static final int MOST_BUILDINGS = 2500;

    /** As sent. It leaves room for the source, whose rupture is bounded, and for the envelope. */
    static final int MOST_BYTES = 780_000;

    /** Once the steps have added their columns. */
    private static final int MOST_BYTES_LATER = 970_000;

    private static final double BYTES_PER_NUMBER = Double.BYTES * 4.0 / 3;

    /** Beside its figures: the places of its model, its reason and its extra figures. */
    private static final int PLACES_PER_BUILDING = 3;

    /** Beside its probabilities: 3 of shaking, a score, 4 totals, and a start and a mask in each of 2 sparse rows. */
    private static final int RESULTS_PER_BUILDING = 12;

    /** Each point of the map has a number, a median and a sigma. */
    private static final int NUMBERS_PER_POINT = 3;

    /** The envelope of a model, a reason or a layer of the map. */
    private static final int BYTES_PER_ENTRY = 300;

    private static final Warning TOO_LARGE =
            new Warning("too-large", "The building's fragility is too large for an earthquake's batch.");

    private final @Nullable Earthquake source;
    private final @Nullable TiledMap map;
    private final List<Site> sites = new ArrayList<>();
    private final Map<String, SharedModel> models = new LinkedHashMap<>();
    private final Set<Warning> reasons = new HashSet<>();

    /** For each measure of the models, the layers of the map that give it. */
    private final Map<Measure, List<Measure>> layersByMeasure = new HashMap<>();

    private final Map<Measure, BitSet> pointsByLayer = new LinkedHashMap<>();
    private Size size = new Size(0, 0, 0, 0, 0, 1);
    private long points;
    private @Nullable Corrections corrections;
    private final Set<String> correctedPortfolios = new HashSet<>();

    /** The last building's model, which the next one mostly shares. */
    private AddedModel last = AddedModel.NONE;

    /** The buildings are shaken by the map, if there is one. With no source either, the batch has no cause. */
    BatchBuilder(@Nullable Earthquake source, @Nullable TiledMap map) {
        this.source = source;
        this.map = map;
    }

    /** A model, with the size of its JSON. */
    record SizedModel(SharedModel model, int bytes) {
        static SizedModel of(SharedModel model) {
            return new SizedModel(model, Json.write(model).length);
        }
    }

    /** A model that is in the batch, with the points of each layer that it reads. */
    private record AddedModel(@Nullable String id, List<Measure> measures, List<BitSet> layers) {
        static final AddedModel NONE = new AddedModel(null, List.of(), List.of());
    }

    /** What decides the size of a batch's events. {@code parts} counts the numbers of its {@link Breakdown}. */
    private record Size(long buildings, long textBytes, long figures, long parts, int mostStates, int mostMeasures) {
        boolean fits(long points) {
            double always = textBytes + (figures + buildings * PLACES_PER_BUILDING) * BYTES_PER_NUMBER;
            long results = parts + buildings * (RESULTS_PER_BUILDING + mostStates + 2L * (mostMeasures - 1));
            return buildings <= MOST_BUILDINGS
                    && always + points * NUMBERS_PER_POINT * BYTES_PER_NUMBER <= MOST_BYTES
                    && always + results * BYTES_PER_NUMBER <= MOST_BYTES_LATER;
        }
    }

    /** Has the batch carry what observations say of its buildings. Call it before the first is added. */
    BatchBuilder correctedBy(Corrections fits) {
        corrections = fits;
        return this;
    }

    boolean isEmpty() {
        return sites.isEmpty();
    }

    boolean isFull() {
        return sites.size() == MOST_BUILDINGS;
    }

    /** False if the batch is full. An empty batch takes any building. */
    boolean add(Site site, @Nullable SizedModel sized) {
        SizedModel other = sized == null || sized.model().id().equals(last.id()) ? null : sized;
        List<Measure> measures = sized == null
                ? List.of()
                : other == null ? last.measures() : other.model().measures();
        Size grown = new Size(
                size.buildings() + 1,
                size.textBytes() + newTextBytes(site) + (other == null ? 0 : newTextBytes(other)),
                size.figures() + site.figures().size(),
                size.parts() + BuildingFigures.mostParts(site.figures()),
                Math.max(size.mostStates(), sized == null ? 0 : sized.model().states()),
                Math.max(size.mostMeasures(), measures.size()));
        // A measure takes at most two layers.
        if (!grown.fits(points + 2L * Lattice.Square.CORNERS * measures.size())) {
            return isEmpty() && add(site.excluded(TOO_LARGE), null);
        }
        size = grown;
        sites.add(site);
        if (site.reason() != null) {
            reasons.add(site.reason());
        }
        if (other != null) {
            last = addModel(other.model());
        }
        if (sized != null && map != null) {
            addCorners(requireNonNull(map.lattice().squareAt(site.lat(), site.lon())));
        }
        return true;
    }

    EarthquakeBatch build(long run, int number) {
        EarthquakeBatch batch = EarthquakeBatch.of(run, number, sites, List.copyOf(models.values()), cause());
        return corrections == null ? batch : corrections.addTo(batch);
    }

    private EarthquakeBatch.Cause cause() {
        if (source == null) {
            return new EarthquakeBatch.Cause(null, null, null, null);
        }
        return map == null
                ? EarthquakeBatch.Cause.of(source)
                : new EarthquakeBatch.Cause(null, piece(map), map.measures(), DayPeriod.of(source));
    }

    private long newTextBytes(Site site) {
        long bytes = bytes(site.portfolio()) + bytes(site.buildingId()) + "\"USD\",".length();
        bytes += corrections == null ? 0 : corrections.mostBytes(site.portfolio(), correctedPortfolios);
        if (site.reason() != null && !reasons.contains(site.reason())) {
            bytes += bytes(site.reason().detail()) + BYTES_PER_ENTRY;
        }
        return bytes;
    }

    private long newTextBytes(SizedModel sized) {
        long bytes = models.containsKey(sized.model().id()) ? 0 : sized.bytes() + BYTES_PER_ENTRY;
        for (Measure im : sized.model().measures()) {
            // Two layers at first, and later a reason.
            bytes += layersByMeasure.containsKey(im) ? 0 : 2 * BYTES_PER_ENTRY;
        }
        return bytes;
    }

    private AddedModel addModel(SharedModel model) {
        models.putIfAbsent(model.id(), model);
        List<BitSet> layers = new ArrayList<>();
        for (Measure im : model.measures()) {
            for (Measure layer : layersByMeasure.computeIfAbsent(
                    im, first -> map == null ? List.of() : new MappedMeasures(map.measures()).layersFor(im))) {
                layers.add(pointsByLayer.computeIfAbsent(layer, first -> new BitSet()));
            }
        }
        return new AddedModel(model.id(), model.measures(), layers);
    }

    private void addCorners(Lattice.Square square) {
        for (BitSet layer : last.layers()) {
            for (int corner = 0; corner < Lattice.Square.CORNERS; corner++) {
                points += layer.get(square.point(corner)) ? 0 : 1;
                layer.set(square.point(corner));
            }
        }
    }

    private MapPiece piece(TiledMap whole) {
        List<MapPiece.PieceLayer> layers = new ArrayList<>();
        pointsByLayer.forEach((im, wanted) -> layers.add(whole.layer(im, wanted)));
        return new MapPiece(whole.lattice(), layers);
    }

    /** The most that a text takes in a JSON list. */
    private static long bytes(String text) {
        long bytes = "\"\",".length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            bytes += c >= ' ' && c <= '~' && c != '"' && c != '\\' ? 1 : "\\u0000".length();
        }
        return bytes;
    }
}
