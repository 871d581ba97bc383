package dev.driftline.engine.internal.earthquake.survey;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.CorrectionColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.steps.EventDamageStep;
import dev.driftline.engine.internal.observation.Posterior;
import dev.driftline.engine.internal.observation.StateRange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The fits of a run's observed portfolios, which it adds to the run's batches. It belongs to one thread. */
public final class Corrections {
    private static final int CACHED_MODELS = 20_000;
    private static final double BYTES_PER_NUMBER = Double.BYTES * 4.0 / 3;

    /** The loss step adds these to each building of a corrected batch, beside the start of its row. */
    private static final int NUMBERS_OF_ANY_BUILDING = 3;

    /** The surveys of one run share its prepared models. */
    final EventDamageStep damageStep = new EventDamageStep();

    private final Map<String, Fit> fits = new HashMap<>();
    private final Cache<String, ModelClass> classes = Caches.weighing(CACHED_MODELS, (id, model) -> 1);

    private record Fit(Posterior posterior, Map<String, StateRange> seen, int sharedBytes) {}

    /** The batch, with a row for each building that observations correct. */
    public EarthquakeBatch addTo(EarthquakeBatch batch) {
        if (fits.isEmpty()) {
            return batch;
        }
        BuildingColumns columns = batch.buildings();
        List<ModelClass> models = columns.models().stream().map(this::classOf).toList();
        CorrectionColumns.Builder rows = new CorrectionColumns.Builder(columns.size());
        for (int i = 0; i < columns.size(); i++) {
            Fit fit = fits.get(columns.portfolios().get(i));
            if (fit == null || batch.exclusions().reason(i) != null) {
                continue;
            }
            ModelClass model = models.get(columns.modelPlace(i));
            if (!model.scale().isEmpty()) {
                int cell = fit.posterior().cellAt(columns.figure(i, Figure.LAT), columns.figure(i, Figure.LON));
                rows.set(
                        i,
                        fit.posterior(),
                        cell,
                        model.name(),
                        fit.seen().get(columns.buildingIds().get(i)));
            }
        }
        return batch.corrected(rows.build());
    }

    /**
     * The most that corrections add to a batch's events for one building.
     *
     * @param counted the portfolios whose shared errors the batch has counted, to which this one is added
     */
    public long mostBytes(String portfolio, Set<String> counted) {
        if (fits.isEmpty()) {
            return 0;
        }
        Fit fit = fits.get(portfolio);
        int numbers = NUMBERS_OF_ANY_BUILDING
                + (fit == null
                        ? 0
                        : CorrectionColumns.mostNumbers(fit.posterior().sharedErrors()));
        return (long) Math.ceil(numbers * BYTES_PER_NUMBER)
                + (fit != null && counted.add(portfolio) ? fit.sharedBytes() : 0);
    }

    void add(String portfolio, Posterior posterior, Map<String, StateRange> seen) {
        fits.put(portfolio, new Fit(posterior, seen, Json.write(posterior.sharedErrors()).length + 1));
    }

    ModelClass classOf(SharedModel model) {
        return classes.get(model.id(), id -> ModelClass.of(model));
    }
}
