package dev.driftline.engine.internal.finance.terms;

/**
 * The deductible and the limit of a special condition or a policy. As in OED, a limit or a maximum of 0 means none.
 *
 * @param minDeductible an amount, which bounds this deductible together with all those below it; so does the maximum
 */
public record StepTerms(
        double deductible,
        Basis deductibleBasis,
        double minDeductible,
        double maxDeductible,
        double limit,
        Basis limitBasis) {

    /** What a deductible or a limit is stated as, in the order of OED's types 0, 1 and 2. */
    public enum Basis {
        AMOUNT,
        /** Of the loss that enters the step. */
        SHARE_OF_LOSS,
        /** Of the insured value that the step covers, damaged or not. */
        SHARE_OF_VALUE
    }

    /** Whether the loss that a lower step deducted or cut off matters to this one. */
    public boolean boundsDeductible() {
        return minDeductible > 0 || maxDeductible > 0;
    }
}
