package dev.driftline.engine.internal.earthquake.steps;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.CorrectionColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.PreparedModels;
import dev.driftline.engine.internal.loss.event.EventDamage;
import dev.driftline.engine.internal.loss.event.EventModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The second step of an earthquake: gives each building of a batch the probabilities of its damage states, and the
 * score that ranks it for inspection. Where the batch carries corrections from observations, it applies them.
 *
 * <p>It runs on the caller's thread, and many threads may share it. A building that lacks a measure of its fragility, or
 * whose figures are not finite, is excluded, and the rest go on.
 */
public final class EventDamageStep {
    private final PreparedModels prepared = new PreparedModels();

    public EarthquakeBatch damage(EarthquakeBatch batch) {
        BuildingColumns buildings = batch.buildings();
        EarthquakeBatch.ShakingColumns shaking = requireNonNull(batch.shaking(), "shaking");
        Exclusions.Editor excluded = batch.exclusions().edit();
        List<EventModel> models = prepared.of(buildings);
        CorrectionColumns corrections = batch.corrections();
        int stride = buildings.mostStates();
        double[] scores = new double[buildings.size()];
        double[] probabilities = new double[buildings.size() * stride];
        for (int i = 0; i < buildings.size(); i++) {
            if (excluded.excluded(i)) {
                continue;
            }
            EventModel model = models.get(buildings.modelPlace(i));
            double[] medians = shaking.mediansOf(i, model.measures().size());
            Measure lacking = lacking(model, medians);
            if (lacking != null) {
                excluded.exclude(
                        i,
                        new Warning(
                                "measure-missing",
                                "The shaking gives no valid " + lacking
                                        + " at the building, whose fragility needs it."));
                continue;
            }
            EventDamage damage = model.damage(medians, shaking.sigmasOf(i, medians.length));
            if (Double.isNaN(damage.score())) {
                excluded.exclude(i, Exclusions.NOT_FINITE);
                continue;
            }
            if (corrections != null && corrections.corrects(i)) {
                damage = EventDamage.of(corrections
                        .apply(i, damage.probabilities().toArray(), model.stateNames())
                        .probabilities());
            }
            scores[i] = damage.score();
            System.arraycopy(
                    damage.probabilities().toArray(),
                    0,
                    probabilities,
                    i * stride,
                    damage.probabilities().size());
        }
        return batch.damaged(
                excluded.finish(),
                new EarthquakeBatch.DamageColumns(Packed.of(scores), stride, Packed.of(probabilities)));
    }

    /** A batch's models, in the order of {@link BuildingColumns#modelPlace}. */
    public List<EventModel> models(BuildingColumns buildings) {
        return prepared.of(buildings);
    }

    private static @Nullable Measure lacking(EventModel model, double[] medians) {
        for (int m = 0; m < model.rankingMeasures(); m++) {
            if (Double.isNaN(medians[m])) {
                return model.measures().get(m);
            }
        }
        return null;
    }
}
