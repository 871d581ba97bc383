package dev.driftline.loss.consequence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.Exposure;

/**
 * What each damage state costs. Every figure of loss is priced from this.
 *
 * @param building the cost of repair in each damage state, no damage first
 */
public record Consequences(String currency, double value, Doubles building) {

    /** Li et al. (2022), Table 1. */
    private static final Doubles USUAL_LOSS_RATIOS = Doubles.of(0, 0.1, 0.4, 0.8, 1);

    public static Consequences of(Exposure exposure, Notes notes) {
        if (exposure.lossRatios() == null) {
            notes.warn("default-loss-ratios", "Took the loss ratios as 0, 0.1, 0.4, 0.8 and 1.");
        }
        double value = requireNonNull(exposure.buildingValue());
        Doubles ratios = requireNonNullElse(exposure.lossRatios(), USUAL_LOSS_RATIOS);
        return new Consequences(exposure.currency(), value, ratios.map(ratio -> ratio * value));
    }

    /**
     * Σ reached_i × (loss_i − loss_(i−1)): Li et al. (2022), Eq. 2, by limit states.
     *
     * @param reached the probability, or the annual rate, of each limit state
     */
    public double meanLoss(Doubles reached) {
        double sum = 0;
        for (int i = 0; i < reached.size(); i++) {
            sum += reached.get(i) * (building.get(i + 1) - building.get(i));
        }
        return sum;
    }
}
