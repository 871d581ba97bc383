package dev.driftline.gateway.earthquake.runs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.gateway.earthquake.EarthquakeVersion;
import dev.driftline.gateway.earthquake.MapHeader;
import dev.driftline.gateway.earthquake.maps.MapStore;
import dev.driftline.gateway.earthquake.maps.TiledMap;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads all of one portfolio's buildings as batches, for an analysis, on the caller's thread. Neighbours come together,
 * and the same buildings always come in the same order. One that cannot be sampled is there too, with its reason.
 */
@Singleton
public class PortfolioBatches {
    private static final Warning NOT_YET = new Warning(
            "not-yet-assessed", "The building's first assessment had not finished when the portfolio was frozen.");

    /** A site without a cell is that of a building that was retired, and has since been submitted again. */
    private static final String BUILDINGS =
            """
            select b.building_id, s.currency, s.figures, s.model, s.error, b.currency, b.value, b.lat, b.lon,
                   b.structure, case when ? then b.tags::text end
            from buildings b left join earthquake_sites s
              on s.portfolio = b.portfolio and s.building_id = b.building_id and s.cell is not null and %s
            where b.portfolio = ? and b.status <> 'retired' and %s
            order by %s, s.model, b.building_id
            """.formatted(PurgeStore.visible("s"), PurgeStore.visible("b"), SiteGrid.BY_PLACE);

    private final ModelStore models;
    private final MapStore maps;

    PortfolioBatches(ModelStore models, MapStore maps) {
        this.models = models;
        this.maps = maps;
    }

    /**
     * What to read.
     *
     * @param earthquake the cause to give each batch, if any
     * @param needsLocations whether a building without a location is excluded
     * @param needsTags whether {@link Labels} must have them
     */
    public record Query(
            String portfolio, @Nullable EarthquakeVersion earthquake, boolean needsLocations, boolean needsTags) {}

    /** What a building can be grouped by. */
    public record Labels(@Nullable String structure, Map<String, String> tags) {}

    /** Gives each batch, with its buildings' labels. */
    public void forEach(Sql snapshot, Query query, BiConsumer<EarthquakeBatch, List<Labels>> sink) throws SQLException {
        // The planner's statistics may know nothing of a portfolio that has just been imported.
        Snapshots.useIndexes(snapshot);
        Batcher batcher = new Batcher(query, sink);
        snapshot.stream(
                BUILDINGS, row -> batcher.add(site(row, query), labels(row)), query.needsTags(), query.portfolio());
        batcher.finishBatch();
    }

    private static Site site(ResultSet row, Query query) throws SQLException {
        String id = row.getString(1);
        byte[] stored = row.getBytes(3);
        String model = row.getString(4);
        if (model != null) {
            Site site = new Site(query.portfolio(), id, row.getString(2), Packed.wrap(stored), model, null);
            return query.needsLocations()
                    ? Site.of(site.portfolio(), id, site.currency(), site.figures(), model, null)
                    : site;
        }
        double[] figures = Figure.absent();
        Double value = row.getObject(7, Double.class);
        Figure.VALUE.set(figures, value);
        Figure.LAT.set(figures, row.getObject(8, Double.class));
        Figure.LON.set(figures, row.getObject(9, Double.class));
        String currency = value == null ? null : row.getString(6);
        Site site = Site.of(query.portfolio(), id, currency, Packed.of(figures), null, row.getString(5));
        return stored == null ? site.excluded(NOT_YET) : site;
    }

    private static Labels labels(ResultSet row) throws SQLException {
        byte[] json = row.getBytes(11);
        Map<String, String> tags = new HashMap<>();
        if (json != null) {
            Json.read(json, JsonNode.class)
                    .properties()
                    .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText()));
        }
        return new Labels(row.getString(10), tags);
    }

    private final class Batcher {
        private final BiConsumer<EarthquakeBatch, List<Labels>> sink;
        private final @Nullable Earthquake source;
        private final @Nullable TiledMap map;
        private List<Labels> labels = new ArrayList<>();
        private BatchBuilder builder;
        private int batches;

        Batcher(Query query, BiConsumer<EarthquakeBatch, List<Labels>> sink) {
            EarthquakeVersion version = query.earthquake();
            MapHeader header = version == null ? null : version.map();
            this.sink = sink;
            source = version == null ? null : version.source();
            map = header == null ? null : maps.open(header);
            builder = new BatchBuilder(source, map);
        }

        void add(Site found, Labels itsLabels) {
            boolean offTheMap =
                    map != null && found.located() && map.lattice().squareAt(found.lat(), found.lon()) == null;
            Site site = offTheMap ? found.excluded(Exclusions.OUTSIDE) : found;
            String id = site.model();
            BatchBuilder.SizedModel model =
                    id == null ? null : models.load(Set.of(id)).get(id);
            while (!builder.add(site, model)) {
                finishBatch();
            }
            labels.add(itsLabels);
        }

        void finishBatch() {
            if (!builder.isEmpty()) {
                sink.accept(builder.build(0, batches++), labels);
                builder = new BatchBuilder(source, map);
                labels = new ArrayList<>();
            }
        }
    }
}
