package dev.driftline.engine.internal.earthquake.steps;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.engine.internal.earthquake.Breakdown;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.CorrectionColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.PreparedModels;
import dev.driftline.engine.internal.earthquake.SparseRows;
import dev.driftline.engine.internal.loss.event.EventLoss;
import dev.driftline.engine.internal.loss.event.EventModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The last step of an earthquake: gives each building of a batch its losses by kind, and says what no model prices. A
 * building without an exposure gets no figures. One that observations correct is also priced without them.
 *
 * <p>It runs on the caller's thread, and many threads may share it. A building whose figures are not finite is
 * excluded, and the rest go on.
 */
public final class EventLossStep {
    private final PreparedModels prepared = new PreparedModels();

    public EarthquakeBatch price(EarthquakeBatch batch) {
        BuildingColumns buildings = batch.buildings();
        EarthquakeBatch.ShakingColumns shaking = requireNonNull(batch.shaking(), "shaking");
        EarthquakeBatch.DamageColumns damage = requireNonNull(batch.damage(), "damage");
        Exclusions.Editor excluded = batch.exclusions().edit();
        List<EventModel> models = prepared.of(buildings);
        CorrectionColumns corrections = batch.corrections();
        Losses losses = new Losses(buildings.size(), corrections != null);
        for (int i = 0; i < buildings.size(); i++) {
            EventModel model = excluded.excluded(i) ? null : models.get(buildings.modelPlace(i));
            if (model == null || !model.hasExposure()) {
                continue;
            }
            int measures = model.measures().size();
            double[] medians = shaking.mediansOf(i, measures);
            double[] sigmas = shaking.sigmasOf(i, measures);
            double[] probabilities = damage.probabilitiesOf(i, model.states());
            Consequences amounts = BuildingFigures.amounts(buildings, i, batch.period(), model.rates());
            EventLoss loss;
            if (corrections != null && corrections.corrects(i)) {
                loss = model.correctedLoss(medians, sigmas, probabilities, amounts);
                losses.setUncorrected(
                        i,
                        model.loss(
                                medians,
                                sigmas,
                                model.damage(medians, sigmas).probabilities().toArray(),
                                amounts));
            } else {
                loss = model.loss(medians, sigmas, probabilities, amounts);
            }
            if (finite(loss.total()) && finite(loss.insured()) && finite(loss.deaths()) && finite(loss.injuries())) {
                losses.set(i, loss);
            } else {
                excluded.exclude(i, Exclusions.NOT_FINITE);
            }
        }
        return batch.priced(excluded.finish(), losses.finish(models));
    }

    private static boolean finite(@Nullable Double figure) {
        return figure == null || Double.isFinite(figure);
    }

    /** A batch's columns, as they are filled. */
    private static final class Losses {
        private final double[] total;
        private final double[] insured;
        private final double[] deaths;
        private final double[] injuries;
        private final double[] uncorrectedTotal;
        private final double[] uncorrectedInsured;
        private final double[][] byKind;
        private final double[][] unpriced;

        Losses(int size, boolean corrected) {
            total = new double[size];
            Arrays.fill(total, Double.NaN);
            insured = total.clone();
            deaths = total.clone();
            injuries = total.clone();
            uncorrectedTotal = corrected ? total.clone() : new double[0];
            uncorrectedInsured = uncorrectedTotal.clone();
            byKind = new double[size][];
            unpriced = new double[size][];
        }

        void set(int i, EventLoss loss) {
            total[i] = Packed.orNaN(loss.total());
            insured[i] = Packed.orNaN(loss.insured());
            deaths[i] = Packed.orNaN(loss.deaths());
            injuries[i] = Packed.orNaN(loss.injuries());
            byKind[i] = Breakdown.byKindRow(loss.building(), loss.contents(), loss.downtime());
            if (!loss.unpriced().isEmpty()) {
                unpriced[i] = Breakdown.unpricedRow(loss.unpriced());
            }
        }

        void setUncorrected(int i, EventLoss loss) {
            uncorrectedTotal[i] = Packed.orNaN(loss.total());
            uncorrectedInsured[i] = Packed.orNaN(loss.insured());
        }

        EarthquakeBatch.LossColumns finish(List<EventModel> models) {
            Map<List<String>, Integer> scales = new LinkedHashMap<>();
            double[] places = new double[models.size()];
            Arrays.setAll(
                    places, model -> scales.computeIfAbsent(models.get(model).stateNames(), first -> scales.size()));
            return new EarthquakeBatch.LossColumns(
                    Packed.of(total),
                    Packed.of(insured),
                    Packed.of(deaths),
                    Packed.of(injuries),
                    new Breakdown(
                            List.copyOf(scales.keySet()),
                            Packed.of(places),
                            SparseRows.of(byKind),
                            SparseRows.of(unpriced)),
                    uncorrectedTotal.length == 0
                            ? null
                            : new EarthquakeBatch.Uncorrected(
                                    Packed.of(uncorrectedTotal), Packed.of(uncorrectedInsured)));
        }
    }
}
