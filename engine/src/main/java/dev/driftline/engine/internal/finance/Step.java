package dev.driftline.engine.internal.finance;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import org.jspecify.annotations.Nullable;

/**
 * A loss on its way through deductibles and limits. Beside what is left of it, it carries what lower steps took, since a
 * minimum or maximum deductible bounds all the deductibles so far. It is changed in place, and belongs to one thread.
 *
 * <p>The terms of a step are {@link #SIZE} numbers in a flat array, which {@link #numbers} writes.
 */
final class Step {
    static final int SIZE = 6;

    private static final int DEDUCTIBLE = 0;
    private static final int DEDUCTIBLE_SHARE = 1;
    private static final int MINIMUM = 2;
    private static final int MAXIMUM = 3;
    private static final int LIMIT = 4;
    private static final int LIMIT_SHARE = 5;
    private static final double NONE = Double.POSITIVE_INFINITY;

    double loss;
    double deducted;

    /** What limits took. */
    double cutOff;

    /** How much of {@link #deducted} can be given back before a limit binds. */
    double refundable;

    static double[] numbers(Policy.Terms terms) {
        return new double[] {
            requireNonNullElse(terms.deductible(), 0.0),
            requireNonNullElse(terms.deductibleShare(), 0.0),
            requireNonNullElse(terms.minDeductible(), 0.0),
            requireNonNullElse(terms.maxDeductible(), NONE),
            requireNonNullElse(terms.limit(), NONE),
            requireNonNullElse(terms.limitShare(), NONE)
        };
    }

    /**
     * The numbers of a condition or a policy; null stands for no terms.
     *
     * @param value the insured value under the step, in the currency of the losses
     * @param rate what turns the terms' amounts into that currency
     */
    static double[] numbers(@Nullable StepTerms terms, double value, double rate) {
        if (terms == null) {
            return new double[] {0, 0, 0, NONE, NONE, NONE};
        }
        boolean ofLoss = terms.deductibleBasis() == Basis.SHARE_OF_LOSS;
        boolean limitOfLoss = terms.limitBasis() == Basis.SHARE_OF_LOSS;
        return new double[] {
            ofLoss ? 0 : terms.deductible() * (terms.deductibleBasis() == Basis.AMOUNT ? rate : value),
            ofLoss ? terms.deductible() : 0,
            terms.minDeductible() * rate,
            orNone(terms.maxDeductible()) * rate,
            limitOfLoss || terms.limit() == 0
                    ? NONE
                    : terms.limit() * (terms.limitBasis() == Basis.AMOUNT ? rate : value),
            limitOfLoss ? orNone(terms.limit()) : NONE
        };
    }

    /** OED writes 0 for no limit. */
    static double orNone(double limit) {
        return limit == 0 ? NONE : limit;
    }

    /** The part of a loss above an attachment, up to a limit. */
    static double band(double loss, double attachment, double limit) {
        double above = loss - attachment;
        return above <= 0 ? 0 : above < limit ? above : limit;
    }

    /** What terms with no minimum or maximum leave of a loss. */
    static double after(double[] terms, int at, double loss) {
        return band(loss, deductible(terms, at, loss), limit(terms, at, loss));
    }

    private static double deductible(double[] terms, int at, double loss) {
        return terms[at + DEDUCTIBLE] + terms[at + DEDUCTIBLE_SHARE] * loss;
    }

    private static double limit(double[] terms, int at, double loss) {
        double share = terms[at + LIMIT_SHARE];
        return share == NONE ? terms[at + LIMIT] : Math.min(terms[at + LIMIT], share * loss);
    }

    void set(double newLoss, double newDeducted, double newCutOff, double newRefundable) {
        loss = newLoss;
        deducted = newDeducted;
        cutOff = newCutOff;
        refundable = newRefundable;
    }

    void add(Step other) {
        set(loss + other.loss, deducted + other.deducted, cutOff + other.cutOff, refundable + other.refundable);
    }

    /** Applies the terms that start at {@code at}. */
    void apply(double[] terms, int at) {
        double deductible = deductible(terms, at, loss);
        double limit = limit(terms, at, loss);
        if (deducted + deductible > terms[at + MAXIMUM]) {
            holdToMaximum(terms[at + MAXIMUM]);
        } else if (deducted + deductible < terms[at + MINIMUM]) {
            raiseToMinimum(terms[at + MINIMUM], deductible);
        } else {
            double taken = loss < deductible ? loss : deductible;
            set(loss - taken, deducted + taken, cutOff, refundable + taken);
        }
        if (loss > limit) {
            set(limit, deducted, cutOff + loss - limit, 0);
        } else if (refundable > limit - loss) {
            refundable = limit - loss;
        }
    }

    /** Gives back what was deducted beyond the maximum, as far as lower limits allow; or deducts up to it. */
    private void holdToMaximum(double maximum) {
        double excess = Math.max(deducted - maximum, -loss);
        double refund = Math.min(excess, refundable);
        set(loss + refund, deducted - excess, cutOff + excess - refund, refundable - refund);
    }

    /** Loss that limits have cut off already absorbs the shortfall first. The cases are those of Oasis. */
    private void raiseToMinimum(double minimum, double deductible) {
        double shortfall = minimum - deducted - deductible;
        if (shortfall <= cutOff && loss > deductible) {
            set(loss, minimum, cutOff - shortfall, refundable);
        } else if (loss + cutOff <= shortfall + deductible) {
            set(0, deducted + loss + cutOff, 0, refundable + loss);
        } else if (shortfall <= cutOff) {
            set(0, minimum, cutOff - shortfall - deductible, refundable + loss);
        } else {
            set(loss + cutOff - shortfall - deductible, minimum, 0, refundable + shortfall - cutOff);
        }
    }
}
