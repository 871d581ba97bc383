package dev.driftline.engine.internal.loss.event;

import dev.driftline.contracts.Doubles;

/**
 * What one earthquake does to a building.
 *
 * @param probabilities of each damage state, no damage first; empty for a vulnerability function
 * @param score the chance of the two worst states, or of the one there is; for a vulnerability function, the mean loss ratio.
 *     It is NaN if the shaking gave no finite figure.
 */
public record EventDamage(Doubles probabilities, double score) {
    /** The damage of a building whose states have these probabilities. */
    public static EventDamage of(double[] probabilities) {
        int worst = probabilities.length - 1;
        return new EventDamage(
                Doubles.of(probabilities),
                Math.min(1, probabilities[worst] + (worst > 1 ? probabilities[worst - 1] : 0)));
    }
}
