package dev.driftline.engine.internal.observation;

import dev.driftline.engine.internal.fragility.model.Normal;

/** A building's listed probabilities on the probit scale, where the model's errors are added. It is immutable. */
final class Probits {
    private static final double LEAST_CHANCE = 1e-9;
    private static final double LEAST_GAP = 0.001;
    private static final double LARGEST_SEVERITY = 1.5;
    private static final double PRIOR_VARIANCE = Assumptions.EVENT * Assumptions.EVENT
            + Assumptions.LOCALITY * Assumptions.LOCALITY
            + Assumptions.CLASS * Assumptions.CLASS
            + Assumptions.SPACING * Assumptions.SPACING;

    private final double[] stretched;
    private final double severity;

    /** Takes the probability of each of at least two states, no damage first. */
    Probits(double[] listed) {
        int limits = listed.length - 1;
        stretched = new double[limits];
        double reached = 0;
        for (int limit = limits - 1; limit >= 0; limit--) {
            reached += listed[limit + 1];
            stretched[limit] = -Normal.exceededWith(Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, reached)));
        }
        for (int limit = 1; limit < limits; limit++) {
            stretched[limit] = Math.min(stretched[limit], stretched[limit - 1] - LEAST_GAP);
        }
        double worst = (stretched[limits - 1] + stretched[Math.max(0, limits - 2)]) / 2;
        severity = Math.max(-LARGEST_SEVERITY, Math.min(LARGEST_SEVERITY, worst));
        double slope = Assumptions.SLOPE * severity;
        double stretch = Math.sqrt(1 + PRIOR_VARIANCE + slope * slope);
        for (int limit = 0; limit < limits; limit++) {
            stretched[limit] *= stretch;
        }
    }

    /** The number of limit states. Limit 0 is that of any damage. */
    int limits() {
        return stretched.length;
    }

    /** s z: the probit of a limit state, stretched so that averaging over the prior gives back the listed probability. */
    double at(int limit) {
        return stretched[limit];
    }

    /** x: how high the building is on the list. */
    double severity() {
        return severity;
    }
}
