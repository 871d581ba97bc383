package dev.driftline.engine;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.AssessedBuildings;
import dev.driftline.engine.internal.earthquake.Breakdown;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.ListedBuilding;
import dev.driftline.engine.internal.earthquake.steps.EventDamageStep;
import dev.driftline.engine.internal.earthquake.steps.EventLossStep;
import dev.driftline.engine.internal.earthquake.steps.ShakingStep;
import dev.driftline.engine.internal.earthquake.totals.BatchSums;
import dev.driftline.engine.internal.earthquake.totals.SummaryFigures;
import java.util.List;
import java.util.stream.IntStream;

/** Packs assessed buildings into one batch, runs the pipeline's three earthquake steps on it, and unpacks the results. */
final class EarthquakeSteps {
    private final ShakingStep shaking = new ShakingStep();
    private final EventDamageStep damage = new EventDamageStep();
    private final EventLossStep loss = new EventLossStep();

    Impact run(List<Assessment> buildings, EarthquakeBatch.Cause cause) {
        EarthquakeBatch done = loss.price(damage.damage(shaking.shake(AssessedBuildings.pack(buildings, cause))));
        return new Impact(
                IntStream.range(0, buildings.size())
                        .mapToObj(i -> line(buildings.get(i), done, i))
                        .toList(),
                requireNonNull(done.shaking()).warnings(),
                SummaryFigures.of(new BatchSums(done)));
    }

    private static Inspection line(Assessment building, EarthquakeBatch batch, int i) {
        BuildingColumns columns = batch.buildings();
        ListedBuilding listed = new ListedBuilding(
                building.portfolio(),
                building.buildingId(),
                building.name(),
                building.structureName(),
                building.tags(),
                columns.optional(i, Figure.LAT),
                columns.optional(i, Figure.LON));
        Warning reason = batch.exclusions().reason(i);
        if (reason != null) {
            return listed.excluded(Inspection.Outcome.NOT_ASSESSED, reason);
        }
        EarthquakeBatch.ShakingColumns shaken = requireNonNull(batch.shaking());
        EarthquakeBatch.DamageColumns damaged = requireNonNull(batch.damage());
        EarthquakeBatch.LossColumns losses = requireNonNull(batch.losses());
        Breakdown breakdown = requireNonNull(losses.breakdown());
        List<String> states = breakdown.statesOf(columns.modelPlace(i));
        return listed.assessed(
                new ListedBuilding.Shaken(
                        new Inspection.SiteMotion(
                                columns.model(i).im(),
                                shaken.medians().get(i),
                                shaken.sigmas().get(i)),
                        (int) shaken.caveats().get(i),
                        damaged.scores().get(i),
                        states,
                        Doubles.of(damaged.probabilitiesOf(i, states.size()))),
                new ListedBuilding.Priced(
                        columns.currencies().get(i),
                        losses.loss().optional(i),
                        losses.insured().optional(i),
                        losses.deaths().optional(i),
                        losses.injuries().optional(i),
                        Breakdown.unpricedIn(breakdown.unpriced().row(i))));
    }
}
