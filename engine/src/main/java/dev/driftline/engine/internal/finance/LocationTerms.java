package dev.driftline.engine.internal.finance;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.submission.Policy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Applies a building's own policy to one event's losses: the terms of each coverage, then those on property damage, then those
 * of the site. It allocates nothing, and belongs to one thread.
 */
public final class LocationTerms {
    private static final int BUILDING = 1;
    private static final int OTHER_STRUCTURES = 2;
    private static final int CONTENTS = 4;
    private static final int PROPERTY_DAMAGE = 8;
    private static final int INTERRUPTION = 16;
    private static final int SITE = 32;

    private final double[] terms;
    private final Step coverage = new Step();
    private final Step total = new Step();
    private int present;
    private int next;
    private double cutOffBelowSite;

    /** {@code terms} holds what {@link #numbers} wrote for any number of policies. */
    LocationTerms(double[] terms) {
        this.terms = terms;
    }

    public static LocationTerms of(Policy policy) {
        return new LocationTerms(numbers(policy));
    }

    /** What a policy pays of one event's losses, for a caller that has only a few to ask about. */
    public static double paid(
            Policy policy, double building, double otherStructures, double contents, double interruption) {
        return policy.isPlain()
                ? policy.pays(policy.covered(building, otherStructures, contents, interruption))
                : of(policy).paid(building, otherStructures, contents, interruption);
    }

    /** A mask of the steps that have terms, followed by those terms in the order in which they apply. */
    static double[] numbers(@Nullable Policy policy) {
        if (policy == null) {
            return new double[1];
        }
        Policy.Coverages each = requireNonNullElse(policy.coverages(), Policy.Coverages.NONE);
        Policy.@Nullable Terms[] steps = {
            each.building(),
            each.otherStructures(),
            each.contents(),
            policy.propertyDamage(),
            each.interruption(),
            policy.lastTerms()
        };
        double[] numbers = new double[1 + steps.length * Step.SIZE];
        int length = 1;
        for (int i = 0; i < steps.length; i++) {
            Policy.Terms step = steps[i];
            if (step != null) {
                numbers[0] += 1 << i;
                System.arraycopy(Step.numbers(step), 0, numbers, length, Step.SIZE);
                length += Step.SIZE;
            }
        }
        return Arrays.copyOf(numbers, length);
    }

    /**
     * What the policy pays. Never give it mean losses.
     *
     * @param building the loss of the structure and its nonstructural parts
     */
    public double paid(double building, double otherStructures, double contents, double interruption) {
        return apply(0, building, otherStructures, contents, interruption).loss;
    }

    /** What the policy's last limit cut off the losses that it was last given. */
    public double beyondLastLimit() {
        return Math.max(0, total.cutOff - cutOffBelowSite);
    }

    /** Applies the policy whose numbers start at {@code at}. The next call overwrites the result. */
    Step apply(int at, double building, double otherStructures, double contents, double interruption) {
        present = (int) terms[at];
        next = at + 1;
        if ((present & ~SITE) == 0) {
            total.set(building + otherStructures + contents + interruption, 0, 0, 0);
        } else {
            total.set(0, 0, 0, 0);
            addCoverage(BUILDING, building);
            addCoverage(OTHER_STRUCTURES, otherStructures);
            addCoverage(CONTENTS, contents);
            applyIfPresent(PROPERTY_DAMAGE, total);
            addCoverage(INTERRUPTION, interruption);
        }
        cutOffBelowSite = total.cutOff;
        applyIfPresent(SITE, total);
        return total;
    }

    private void addCoverage(int step, double loss) {
        coverage.set(loss, 0, 0, 0);
        applyIfPresent(step, coverage);
        total.add(coverage);
    }

    private void applyIfPresent(int step, Step loss) {
        if ((present & step) != 0) {
            loss.apply(terms, next);
            next += Step.SIZE;
        }
    }
}
