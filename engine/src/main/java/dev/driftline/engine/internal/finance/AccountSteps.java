package dev.driftline.engine.internal.finance;

import java.util.Arrays;

/**
 * Applies special conditions, policy terms and layers to the {@link Claims} of one sample. Each step sums its claims, applies its
 * terms to the sum, and shares the result among them again. All the steps of one level run together, over the claims alone, so
 * that a building without a loss costs nothing. It belongs to one thread.
 *
 * <p>A location counts as one item, since its coverages share their conditions and treaties, and the sharing is linear.
 */
final class AccountSteps {
    // What a step under a minimum or maximum deductible holds: first its sums, and then how it shares them out.
    private static final int DEDUCTED = 0;
    private static final int CUT_OFF = 1;
    private static final int REFUNDABLE = 2;
    private static final int REFUND_BY_REFUNDABLE = 0;
    private static final int REFUND_BY_DEDUCTED = 1;
    private static final int WEIGHT_BY_LOSS = 2;
    private static final int WEIGHT_BY_CUT_OFF = 3;
    private static final int DEDUCTED_RISE = 4;
    private static final int CUT_OFF_KEPT = 5;
    private static final int CUT_OFF_RISE = 6;
    private static final int REFUNDABLE_KEPT = 7;
    private static final int REFUNDABLE_RISE = 8;
    private static final int CARRIED = 9;

    private final CompiledTerms.Accounts terms;
    private final int layers;
    private final int levels;
    private final IndexSet touched;
    private final Step total = new Step();

    /** For each step its loss; once it is applied, the share that is left, or under a bound the new loss. */
    private final double[] sums;

    /** Empty if no layer has a minimum or maximum deductible. */
    private final double[] carried;

    AccountSteps(CompiledTerms.Accounts terms) {
        this.terms = terms;
        int steps = terms.stepLevels().length;
        layers = terms.layerTerms().length / CompiledTerms.LAYER_SIZE;
        levels = Arrays.stream(terms.stepLevels(), layers, steps).max().orElse(-1) + 1;
        touched = new IndexSet(steps);
        sums = new double[steps];
        carried = new double[Arrays.stream(terms.stepBounds()).anyMatch(bound -> bound != 0) ? steps * CARRIED : 0];
    }

    /** Turns each claim's loss into its insured loss. */
    void apply(Claims claims) {
        for (int level = 0; level < levels; level++) {
            selectConditions(claims, level);
            run(claims);
        }
        int[] coverLayers = terms.coverLayers();
        for (int k = 0; k < claims.size; k++) {
            claims.steps[k] = coverLayers[claims.covers[k]];
        }
        run(claims);
    }

    private void selectConditions(Claims claims, int level) {
        int[] first = terms.firstCondition();
        int[] conditions = terms.coverConditions();
        int[] stepLevels = terms.stepLevels();
        for (int k = 0; k < claims.size; k++) {
            int cover = claims.covers[k];
            int at = level == 0 ? first[cover] : claims.cursors[k];
            boolean due = at < first[cover + 1] && stepLevels[conditions[at]] == level;
            claims.steps[k] = due ? conditions[at] : -1;
            claims.cursors[k] = due ? at + 1 : at;
        }
    }

    private void run(Claims claims) {
        int[] steps = claims.steps;
        double[] loss = claims.loss;
        for (int k = 0; k < claims.size; k++) {
            int step = steps[k];
            if (step >= 0) {
                touched.add(step);
                sums[step] += loss[k];
                if (isBounded(step)) {
                    carried[step * CARRIED + DEDUCTED] += claims.deducted[k];
                    carried[step * CARRIED + CUT_OFF] += claims.cutOff[k];
                    carried[step * CARRIED + REFUNDABLE] += claims.refundable[k];
                }
            }
        }
        for (int i = 0; i < touched.size(); i++) {
            int step = touched.get(i);
            if (isBounded(step)) {
                applyBounded(step);
            } else {
                double left = Step.after(terms.stepTerms(), step * Step.SIZE, sums[step]);
                sums[step] = ratio(throughLayer(step, left), sums[step]);
            }
        }
        for (int k = 0; k < claims.size; k++) {
            int step = steps[k];
            if (step >= 0) {
                if (isBounded(step)) {
                    shareBounded(step, claims, k);
                } else {
                    loss[k] *= sums[step];
                }
            }
        }
        reset();
    }

    private void reset() {
        for (int i = 0; i < touched.size(); i++) {
            int step = touched.get(i);
            sums[step] = 0;
            if (isBounded(step)) {
                Arrays.fill(carried, step * CARRIED, step * CARRIED + REFUNDABLE + 1, 0);
            }
        }
        touched.clear();
    }

    private boolean isBounded(int step) {
        return carried.length > 0 && terms.stepBounds()[step] != 0;
    }

    /** A layer's attachment, limit and share follow its policy terms. */
    private double throughLayer(int step, double loss) {
        if (step >= layers) {
            return loss;
        }
        double[] layer = terms.layerTerms();
        int at = step * CompiledTerms.LAYER_SIZE;
        return layer[at + 2] * Step.band(loss, layer[at], layer[at + 1]);
    }

    private void applyBounded(int step) {
        int at = step * CARRIED;
        double loss = sums[step];
        double deducted = carried[at + DEDUCTED];
        double cutOff = carried[at + CUT_OFF];
        double refundable = carried[at + REFUNDABLE];
        total.set(loss, deducted, cutOff, refundable);
        total.apply(terms.stepTerms(), step * Step.SIZE);
        double refund = Math.max(0, deducted - total.deducted);
        sums[step] = throughLayer(step, total.loss);
        carried[at + REFUND_BY_REFUNDABLE] = total.refundable > 0 ? ratio(refund, refundable) : 0;
        carried[at + REFUND_BY_DEDUCTED] = total.refundable > 0 ? 0 : ratio(refund, deducted);
        carried[at + WEIGHT_BY_LOSS] = ratio(1, loss + refund);
        carried[at + WEIGHT_BY_CUT_OFF] = loss + refund == 0 ? ratio(1, cutOff) : 0;
        carried[at + DEDUCTED_RISE] = Math.max(0, total.deducted - deducted);
        carried[at + CUT_OFF_KEPT] = total.cutOff < cutOff ? ratio(total.cutOff, cutOff) : 1;
        carried[at + CUT_OFF_RISE] = Math.max(0, total.cutOff - cutOff);
        carried[at + REFUNDABLE_KEPT] = total.refundable < refundable ? ratio(total.refundable, refundable) : 1;
        carried[at + REFUNDABLE_RISE] = Math.max(0, total.refundable - refundable);
    }

    private void shareBounded(int step, Claims claims, int k) {
        int at = step * CARRIED;
        double refund = carried[at + REFUND_BY_REFUNDABLE] * claims.refundable[k]
                + carried[at + REFUND_BY_DEDUCTED] * claims.deducted[k];
        double weight = carried[at + WEIGHT_BY_LOSS] * (claims.loss[k] + refund)
                + carried[at + WEIGHT_BY_CUT_OFF] * claims.cutOff[k];
        claims.loss[k] = sums[step] * weight;
        claims.deducted[k] += carried[at + DEDUCTED_RISE] * weight - refund;
        claims.cutOff[k] = carried[at + CUT_OFF_KEPT] * claims.cutOff[k] + carried[at + CUT_OFF_RISE] * weight;
        claims.refundable[k] =
                carried[at + REFUNDABLE_KEPT] * claims.refundable[k] + carried[at + REFUNDABLE_RISE] * weight;
    }

    private static double ratio(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
