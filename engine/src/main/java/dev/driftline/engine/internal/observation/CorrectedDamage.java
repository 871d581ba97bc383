package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.fragility.model.Normal;
import dev.driftline.engine.internal.fragility.model.NormalTable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One building's damage after the observations. For each limit state, its probit η is a mean, plus loadings on the
 * portfolio's factors, plus a normal part of its own. It is immutable.
 */
public final class CorrectedDamage {
    /** A building's own row starts with its mean and its own variance, before its loadings. */
    static final int BEFORE_LOADINGS = 2;

    private final double[] means;
    private final double[] loadings;
    private final int factors;
    private final double ownVariance;
    private final @Nullable StateRange seen;

    /**
     * Corrects a building's listed probabilities.
     *
     * @param local the row of its cell and class, from {@link Posterior#localErrors}
     */
    public CorrectedDamage(
            double[] listed, List<String> scale, SharedErrors shared, double[] local, @Nullable StateRange seen) {
        Probits probits = new Probits(listed);
        Packed rows = shared.rows();
        int spacings = shared.startOf(scale);
        this.seen = seen;
        factors = shared.factors();
        ownVariance = 1 + local[1] + (spacings < 0 ? Assumptions.SPACING * Assumptions.SPACING : 0);
        means = new double[probits.limits()];
        loadings = new double[means.length * factors];
        for (int limit = 0; limit < means.length; limit++) {
            int spacing = spacings + limit * (1 + factors);
            means[limit] = probits.at(limit)
                    + local[0]
                    + probits.severity() * rows.get(0)
                    + (spacings < 0 ? 0 : rows.get(spacing));
            for (int factor = 0; factor < factors; factor++) {
                loadings[limit * factors + factor] = local[BEFORE_LOADINGS + factor]
                        + probits.severity() * rows.get(1 + factor)
                        + (spacings < 0 ? 0 : rows.get(spacing + 1 + factor));
            }
        }
    }

    /** The probability of each state, no damage first. */
    public double[] probabilities() {
        double[] probabilities = new double[means.length + 1];
        double milder = 1;
        for (int limit = 0; limit < means.length; limit++) {
            double variance = ownVariance;
            for (int i = limit * factors; i < (limit + 1) * factors; i++) {
                variance += loadings[i] * loadings[i];
            }
            double reached = Math.min(milder, NormalTable.cdf(means[limit] / Math.sqrt(variance)));
            probabilities[limit] = milder - reached;
            milder = reached;
        }
        probabilities[means.length] = milder;
        return seen == null ? probabilities : seen.confine(probabilities);
    }

    /**
     * Draws the building's state in some samples. A building that was seen stays within what was seen.
     *
     * @param factorDraws for each factor, its standard normal draw in each sample
     * @param ownDraws the building's own standard normal draw in each sample
     * @param spare overwritten
     */
    public void draw(float[][] factorDraws, float[] ownDraws, float[] spare, int[] states, int samples) {
        Arrays.fill(states, 0, samples, 0);
        double[] confined = seen == null ? null : probabilities();
        double reached = 1;
        for (int limit = 0; limit < means.length; limit++) {
            if (confined == null) {
                probitsOf(limit, factorDraws, spare, samples);
            } else {
                reached -= confined[limit];
                Arrays.fill(spare, 0, samples, (float) -Normal.exceededWith(reached));
            }
            for (int i = 0; i < samples; i++) {
                states[i] += states[i] == limit && ownDraws[i] < spare[i] ? 1 : 0;
            }
        }
    }

    /** In units of the building's own deviation. */
    private void probitsOf(int limit, float[][] factorDraws, float[] into, int samples) {
        double deviation = Math.sqrt(ownVariance);
        Arrays.fill(into, 0, samples, (float) (means[limit] / deviation));
        for (int factor = 0; factor < factors; factor++) {
            float loading = (float) (loadings[limit * factors + factor] / deviation);
            float[] draws = factorDraws[factor];
            for (int i = 0; i < samples; i++) {
                into[i] += loading * draws[i];
            }
        }
    }
}
