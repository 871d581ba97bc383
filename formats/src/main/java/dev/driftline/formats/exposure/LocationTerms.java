package dev.driftline.formats.exposure;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The deductibles and limits for shaking that the rows of one OED location state.
 *
 * @param conditionTags the CondTag of each row, which is empty for a row without
 * @param unapplied the names of the terms that are stated too, but that a policy cannot hold
 */
record LocationTerms(List<Term> terms, List<String> conditionTags, List<String> unapplied) {
    private static final Policy.Terms NO_TERMS = new Policy.Terms(0.0, null);

    /** What a term applies to, in the order in which terms apply. */
    enum Group {
        BUILDING("1building"),
        OTHER("2other"),
        CONTENTS("3contents"),
        INTERRUPTION("4bi"),
        PROPERTY_DAMAGE("5pd"),
        ALL("6all");

        private final String suffix;

        Group(String suffix) {
            this.suffix = suffix;
        }

        /** How the keys of the group's columns end. */
        String suffix() {
            return suffix;
        }

        private double value(Amounts amounts) {
            return switch (this) {
                case BUILDING -> amounts.building();
                case OTHER -> amounts.otherStructures();
                case CONTENTS -> amounts.contents();
                case INTERRUPTION -> amounts.interruption();
                case PROPERTY_DAMAGE -> amounts.value() + amounts.contents();
                case ALL -> amounts.value() + amounts.contents() + amounts.interruption();
            };
        }
    }

    /** One of the numbers that a group's terms may state. */
    enum Part {
        DEDUCTIBLE,
        LIMIT,
        MINIMUM,
        MAXIMUM
    }

    /** A stated number, with the name of its column. */
    record Term(Group group, Part part, String column, double stated, Basis basis) {}

    /** These terms, and those of a later row that they lack. {@code differing} takes the columns where the two disagree. */
    LocationTerms with(LocationTerms later, Set<String> differing) {
        List<Term> merged = new ArrayList<>(terms);
        for (Term term : later.terms) {
            Term kept = find(term.group(), term.part());
            if (kept == null) {
                merged.add(term);
            } else if (!kept.equals(term)) {
                differing.add(term.column());
            }
        }
        return new LocationTerms(merged, union(conditionTags, later.conditionTags), union(unapplied, later.unapplied));
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    /**
     * A submission's policy. Terms that amount to one deductible and one limit show those. They are also kept as written
     * where that differs, since an account's minimum or maximum deductible depends on what each step took.
     */
    Policy policy(Amounts amounts) {
        Policy.Coverages coverages = new Policy.Coverages(
                step(Group.BUILDING, amounts),
                step(Group.OTHER, amounts),
                step(Group.CONTENTS, amounts),
                step(Group.INTERRUPTION, amounts));
        Policy.Coverages each = coverages.equals(Policy.Coverages.NONE) ? null : coverages;
        Policy.Terms property = step(Group.PROPERTY_DAMAGE, amounts);
        Policy.Terms site = requireNonNullElse(step(Group.ALL, amounts), NO_TERMS);
        Policy.Terms whole = new Policy(null, null, each, property, site)
                .amountingTo(amounts.building(), amounts.otherStructures(), amounts.contents(), amounts.interruption());
        if (whole == null) {
            return site.amountsOnly()
                    ? new Policy(site.deductible(), site.limit(), each, property)
                    : new Policy(null, null, each, property, site);
        }
        List<Policy.Terms> steps = Stream.of(Group.values())
                .map(group -> step(group, amounts))
                .filter(Objects::nonNull)
                .toList();
        return steps.isEmpty() || steps.equals(List.of(whole))
                ? new Policy(whole.deductible(), whole.limit())
                : new Policy(whole.deductible(), whole.limit(), each, property, site);
    }

    /** Null where the group has no terms, or no value for them to apply to. */
    private Policy.@Nullable Terms step(Group group, Amounts amounts) {
        double value = group.value(amounts);
        if (value == 0 || terms.stream().noneMatch(term -> term.group() == group)) {
            return null;
        }
        Term deductible = find(group, Part.DEDUCTIBLE);
        Term limit = find(group, Part.LIMIT);
        return new Policy.Terms(
                requireNonNullElse(amount(deductible, value), 0.0),
                amount(limit, value),
                shareOfLoss(deductible),
                shareOfLoss(limit),
                amount(find(group, Part.MINIMUM), value),
                amount(find(group, Part.MAXIMUM), value));
    }

    private @Nullable Term find(Group group, Part part) {
        for (Term term : terms) {
            if (term.group() == group && term.part() == part) {
                return term;
            }
        }
        return null;
    }

    private static @Nullable Double amount(@Nullable Term term, double value) {
        if (term == null || term.basis() == Basis.SHARE_OF_LOSS) {
            return null;
        }
        return term.basis() == Basis.AMOUNT ? term.stated() : term.stated() * value;
    }

    private static @Nullable Double shareOfLoss(@Nullable Term term) {
        return term != null && term.basis() == Basis.SHARE_OF_LOSS ? Double.valueOf(term.stated()) : null;
    }
}
