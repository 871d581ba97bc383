package dev.driftline.contracts.submission;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An insurance policy. In each event, the terms of each coverage apply first, then those on property damage, and last
 * the deductible and limit on all that is left.
 */
public record Policy(
        @Doc("What the owner bears first; nothing by default.") @Range(min = 0, max = Quantity.LARGEST) @Nullable
        Double deductible,

        @Doc("The most that is paid, above the deductible; no limit by default.")
        @Range(min = 0, max = Quantity.LARGEST)
        @Nullable
        Double limit,

        @Doc("Terms on single coverages, which apply first.") @Nullable
        Coverages coverages,

        @Doc("Terms on what the building, other structures and contents coverages pay together.") @Nullable
        Terms propertyDamage,

        @Doc(
                "Terms on all that is left, in place of deductible and limit. Those may then only repeat what all the terms"
                        + " amount to.")
        @Nullable
        Terms site) {

    /** One deductible and one limit, on building, contents and downtime together. */
    public Policy(@Nullable Double deductible, @Nullable Double limit) {
        this(deductible, limit, null, null, null);
    }

    /** A policy whose last terms are its deductible and limit. */
    public Policy(
            @Nullable Double deductible,
            @Nullable Double limit,
            @Nullable Coverages coverages,
            @Nullable Terms propertyDamage) {
        this(deductible, limit, coverages, propertyDamage, null);
    }

    /** A deductible and a limit on part of a building's loss. */
    public record Terms(
            @Doc("Nothing by default.") @Range(min = 0, max = Quantity.LARGEST) @Nullable
            Double deductible,

            @Doc("Above the deductible; no limit by default.") @Range(min = 0, max = Quantity.LARGEST) @Nullable
            Double limit,

            @Doc("A share of the loss that reaches these terms, which is added to the deductible.")
            @Range(min = 0, max = 1)
            @Nullable
            Double deductibleShare,

            @Doc("A limit, as a share of the loss that reaches these terms.") @Range(min = 0, max = 1) @Nullable
            Double limitShare,

            @Doc("The least that this deductible and all those before it take together.")
            @Range(min = 0, max = Quantity.LARGEST)
            @Nullable
            Double minDeductible,

            @Doc("The most that they take together.") @Range(min = 0, max = Quantity.LARGEST) @Nullable
            Double maxDeductible) {

        /** Terms that take nothing. */
        public static final Terms NONE = new Terms(null, null);

        /** Two amounts. */
        public Terms(@Nullable Double deductible, @Nullable Double limit) {
            this(deductible, limit, null, null, null, null);
        }

        /** Whether these are two amounts at most, with no share of the loss, minimum or maximum. */
        public boolean amountsOnly() {
            return deductibleShare == null && limitShare == null && minDeductible == null && maxDeductible == null;
        }

        /** The two amounts that pay what {@code next} pays of these amounts' payment. */
        private Terms then(@Nullable Terms next) {
            if (next == null) {
                return this;
            }
            double taken = requireNonNullElse(next.deductible, 0.0);
            Double left = limit == null ? next.limit : Double.valueOf(layer(taken, next.limit, limit));
            return new Terms(requireNonNullElse(deductible, 0.0) + taken, left);
        }

        /** The same payments for losses up to {@code value}, with no amount beyond it. */
        private Terms within(double value) {
            return new Terms(
                    Math.min(requireNonNullElse(deductible, 0.0), value),
                    limit == null ? null : Double.valueOf(layer(deductible, limit, value)));
        }
    }

    /** The terms of each coverage. One without terms passes its whole loss on. */
    public record Coverages(
            @Doc("The structure and its nonstructural parts.") @Nullable
            Terms building,

            @Nullable Terms otherStructures,
            @Nullable Terms contents,
            @Doc("On interruption or dailyLoss.") @Nullable Terms interruption) {

        /** No terms on any coverage. */
        public static final Coverages NONE = new Coverages(null, null, null, null);
    }

    /** The terms on all that is left: {@code site}, or else the deductible and the limit. */
    public Terms lastTerms() {
        return site != null ? site : new Terms(deductible, limit);
    }

    /**
     * Whether all the terms are amounts and the last are {@code deductible} and {@code limit}, so that {@link #covered} and
     * {@link #pays} apply them. The engine applies any policy.
     */
    @JsonIgnore
    public boolean isPlain() {
        return site == null && amountsOnly();
    }

    /** Whether no step has a share of the loss, a minimum or a maximum. */
    public boolean amountsOnly() {
        Coverages each = requireNonNullElse(coverages, Coverages.NONE);
        return isAmounts(site)
                && isAmounts(propertyDamage)
                && isAmounts(each.building())
                && isAmounts(each.otherStructures())
                && isAmounts(each.contents())
                && isAmounts(each.interruption());
    }

    private static boolean isAmounts(@Nullable Terms terms) {
        return terms == null || terms.amountsOnly();
    }

    /** The one deductible and limit that pay what all the terms do, on coverages of these values; null if none do. */
    public @Nullable Terms amountingTo(double building, double otherStructures, double contents, double interruption) {
        if (!amountsOnly()) {
            return null;
        }
        Coverages each = requireNonNullElse(coverages, Coverages.NONE);
        double[] values = {building, otherStructures, contents, interruption};
        @Nullable Terms[] own = {each.building(), each.otherStructures(), each.contents(), each.interruption()};
        int[] valued =
                IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
        Terms first = new Terms(0.0, null);
        if (valued.length == 1) {
            first = requireNonNullElse(own[valued[0]], first).within(values[valued[0]]);
        } else if (IntStream.of(valued).anyMatch(i -> own[i] != null) || (interruption > 0 && propertyDamage != null)) {
            return null;
        }
        return first.then(interruption > 0 ? null : propertyDamage).then(lastTerms());
    }

    void check(double building, double otherStructures, double contents, double interruption, Problems problems) {
        Coverages each = requireNonNullElse(coverages, Coverages.NONE);
        checkBounds(each.building(), problems.at("coverages").at("building"));
        checkBounds(each.otherStructures(), problems.at("coverages").at("otherStructures"));
        checkBounds(each.contents(), problems.at("coverages").at("contents"));
        checkBounds(each.interruption(), problems.at("coverages").at("interruption"));
        checkBounds(propertyDamage, problems.at("propertyDamage"));
        checkBounds(site, problems.at("site"));
        if (site != null) {
            Terms whole =
                    requireNonNullElse(amountingTo(building, otherStructures, contents, interruption), Terms.NONE);
            String twice = "must be left out where site is given, unless it is what all the terms amount to";
            problems.at("deductible").require(repeats(deductible, whole.deductible()), twice);
            problems.at("limit").require(repeats(limit, whole.limit()), twice);
        }
    }

    private static boolean repeats(@Nullable Double shown, @Nullable Double actual) {
        return shown == null || (actual != null && Math.abs(shown - actual) <= 1e-9 * Math.max(1, actual));
    }

    private static void checkBounds(@Nullable Terms terms, Problems problems) {
        if (terms != null && terms.minDeductible() != null && terms.maxDeductible() != null) {
            problems.at("maxDeductible")
                    .require(terms.maxDeductible() >= terms.minDeductible(), "must not be below minDeductible");
        }
    }

    /**
     * What is left of one event's losses for a {@link #isPlain plain} policy's own deductible and limit, after the terms of each
     * coverage and those on property damage.
     *
     * @param building the loss of the structure and its nonstructural parts
     */
    public double covered(double building, double otherStructures, double contents, double interruption) {
        Coverages each = requireNonNullElse(coverages, Coverages.NONE);
        double property = after(each.building(), building)
                + after(each.otherStructures(), otherStructures)
                + after(each.contents(), contents);
        return after(propertyDamage, property) + after(each.interruption(), interruption);
    }

    /** What a {@link #isPlain plain} policy pays of one event's loss, once any terms on its parts have been applied. Never apply it to a mean. */
    public double pays(double loss) {
        return layer(deductible, limit, loss);
    }

    private static double after(@Nullable Terms terms, double loss) {
        return terms == null ? loss : layer(terms.deductible(), terms.limit(), loss);
    }

    private static double layer(@Nullable Double deductible, @Nullable Double limit, double loss) {
        double above = Math.max(0, deductible == null ? loss : loss - deductible);
        return limit == null ? above : Math.min(limit, above);
    }
}
