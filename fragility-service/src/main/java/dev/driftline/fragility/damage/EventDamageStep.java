package dev.driftline.fragility.damage;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reassessment.Reassessment;
import dev.driftline.contracts.reassessment.Roster;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.fragility.model.FragilityModel;
import java.util.List;
import java.util.function.Function;

/** Gives each building of an earthquake's batch the probabilities of its damage states, and the score that ranks it. */
public final class EventDamageStep {
    private final Function<SharedModel, FragilityModel> prepared =
            ImpactModel.remembering(model -> FragilityModel.of(model.fragility()));

    public Reassessment damage(Reassessment batch) {
        Roster buildings = batch.buildings();
        Reassessment.ShakingColumns shaking = requireNonNull(batch.shaking(), "shaking");
        Exclusions.Editor excluded = batch.exclusions().edit();
        List<FragilityModel> models = buildings.models().stream().map(prepared).toList();
        int stride = buildings.mostStates();
        double[] scores = new double[buildings.size()];
        double[] probabilities = new double[buildings.size() * stride];
        for (int i = 0; i < buildings.size(); i++) {
            if (excluded.excluded(i)) {
                continue;
            }
            Doubles reached = DamageStates.ordered(
                    SingleEvent.exceedance(
                            models.get(buildings.modelPlace(i)),
                            buildings.model(i).im(),
                            shaking.medians().get(i),
                            shaking.sigmas().get(i)),
                    1);
            // A NaN in any state carries into the mildest.
            if (Double.isNaN(reached.get(0))) {
                excluded.exclude(i, Exclusions.NOT_FINITE);
                continue;
            }
            // The two worst states; or the one, where there is only one limit state.
            scores[i] = reached.get(Math.max(0, reached.size() - 2));
            double[] states = DamageStates.probabilities(reached).toArray();
            System.arraycopy(states, 0, probabilities, i * stride, states.length);
        }
        return batch.damaged(
                excluded.finish(), new Reassessment.DamageColumns(Packed.of(scores), stride, Packed.of(probabilities)));
    }
}
