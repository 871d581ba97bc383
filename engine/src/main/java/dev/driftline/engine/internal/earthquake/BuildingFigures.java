package dev.driftline.engine.internal.earthquake;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.impact.DayPeriod;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.OccupantsByPeriod;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.contracts.submission.ValueParts;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns a building's place, amounts and terms into numbers, and back. Every building has the numbers that {@link Figure}
 * lists. Those that few buildings have follow them, as one of the {@link SparseRows}. Both are stored, so no slot may move.
 */
public final class BuildingFigures {
    private static final int NONSTRUCTURAL = 0;
    private static final int OTHER_STRUCTURES = 1;
    private static final int INTERRUPTION = 2;
    private static final int DAY = 3;
    private static final int NIGHT = 4;
    private static final int TRANSIT = 5;

    // Each of these is the slot of a deductible, and the next slot is its limit.
    private static final int BUILDING_TERMS = 6;
    private static final int OTHER_STRUCTURES_TERMS = 8;
    private static final int CONTENTS_TERMS = 10;
    private static final int INTERRUPTION_TERMS = 12;
    private static final int PROPERTY_DAMAGE_TERMS = 14;

    private static final int SITE_TERMS = 16;

    /** Four more slots for each of those, in the same order: the two shares of the loss, the minimum and the maximum. */
    private static final int FURTHER_TERMS = 18;

    private static final int EXTRA_SLOTS = 42;

    private BuildingFigures() {}

    /** One building's numbers, with NaN for each {@link Figure} that it lacks. */
    public static Packed of(@Nullable Location location, @Nullable Consequences amounts) {
        double[] figures = Figure.absent();
        if (location != null) {
            Figure.LAT.set(figures, location.lat());
            Figure.LON.set(figures, location.lon());
            Figure.VS30.set(figures, location.vs30());
        }
        if (amounts == null) {
            return Packed.of(figures);
        }
        Figure.VALUE.set(figures, amounts.value());
        Figure.CONTENTS.set(figures, amounts.contents());
        Figure.DAILY_LOSS.set(figures, amounts.dailyLoss());
        Figure.OCCUPANTS.set(figures, amounts.occupants());
        if (amounts.policy() != null) {
            Figure.DEDUCTIBLE.set(figures, requireNonNullElse(amounts.policy().deductible(), 0.0));
            Figure.LIMIT.set(figures, amounts.policy().limit());
        }
        double[] extra = extra(amounts);
        double[] all = Arrays.copyOf(figures, Figure.COUNT + extra.length);
        System.arraycopy(extra, 0, all, Figure.COUNT, extra.length);
        return Packed.of(all);
    }

    /** The amounts and terms of a building that has an exposure. Its occupants are the period's, or else the mean. */
    public static Consequences amounts(
            BuildingColumns buildings, int i, @Nullable DayPeriod period, Consequences.Rates rates) {
        return amounts(
                requireNonNull(buildings.currencies().get(i), "currency"),
                figure -> buildings.optional(i, figure),
                buildings.extraFiguresOf(i),
                period,
                rates);
    }

    /** The same from the numbers that {@link #of} gave, with the mean occupants and no rates. */
    public static Consequences amounts(String currency, Packed figures) {
        return amounts(
                currency,
                figure -> figures.optional(figure.place(0)),
                figures.slice(Figure.COUNT, figures.size() - Figure.COUNT),
                null,
                Consequences.Rates.NONE);
    }

    private static Consequences amounts(
            String currency,
            Function<Figure, @Nullable Double> figures,
            double[] extra,
            @Nullable DayPeriod period,
            Consequences.Rates rates) {
        Double people = period == null
                ? null
                : SparseRows.get(
                        extra,
                        switch (period) {
                            case DAY -> DAY;
                            case NIGHT -> NIGHT;
                            case TRANSIT -> TRANSIT;
                        });
        Double deductible = figures.apply(Figure.DEDUCTIBLE);
        return new Consequences(
                currency,
                Packed.orNaN(figures.apply(Figure.VALUE)),
                figures.apply(Figure.CONTENTS),
                figures.apply(Figure.DAILY_LOSS),
                people != null ? people : figures.apply(Figure.OCCUPANTS),
                deductible == null
                        ? null
                        : new Policy(
                                deductible,
                                figures.apply(Figure.LIMIT),
                                coverages(extra),
                                terms(extra, PROPERTY_DAMAGE_TERMS),
                                terms(extra, SITE_TERMS)),
                rates,
                any(extra, NONSTRUCTURAL, OTHER_STRUCTURES)
                        ? new ValueParts(SparseRows.get(extra, NONSTRUCTURAL), SparseRows.get(extra, OTHER_STRUCTURES))
                        : null,
                SparseRows.get(extra, INTERRUPTION),
                null);
    }

    /** All the money that a building stands to lose, with a year's interruption; NaN without an exposure. */
    public static double exposed(BuildingColumns buildings, int i) {
        Double dailyLoss = buildings.optional(i, Figure.DAILY_LOSS);
        return buildings.figure(i, Figure.VALUE)
                + requireNonNullElse(buildings.optional(i, Figure.CONTENTS), 0.0)
                + requireNonNullElse(
                        SparseRows.get(buildings.extraFiguresOf(i), INTERRUPTION),
                        dailyLoss == null ? 0 : Consequences.DAYS_IN_YEAR * dailyLoss);
    }

    /** The most numbers that a {@link Breakdown} holds for a building with these figures, beside its starts and masks. */
    public static int mostParts(Packed figures) {
        boolean onlyValue = figures.size() == Figure.COUNT
                && figures.optional(Figure.CONTENTS.place(0)) == null
                && figures.optional(Figure.DAILY_LOSS.place(0)) == null
                && figures.optional(Figure.OCCUPANTS.place(0)) == null;
        return onlyValue ? 1 : Breakdown.MOST_PARTS;
    }

    /** Whether a building gives its people by the period of the day. */
    public static boolean hasOccupantsByPeriod(BuildingColumns buildings, int i) {
        return any(buildings.extraFiguresOf(i), DAY, TRANSIT);
    }

    private static double[] extra(Consequences amounts) {
        double[] slots = new double[EXTRA_SLOTS];
        Arrays.fill(slots, Double.NaN);
        slots[INTERRUPTION] = Packed.orNaN(amounts.interruption());
        ValueParts parts = amounts.valueParts();
        if (parts != null) {
            slots[NONSTRUCTURAL] = Packed.orNaN(parts.nonstructural());
            slots[OTHER_STRUCTURES] = Packed.orNaN(parts.otherStructures());
        }
        OccupantsByPeriod people = amounts.occupantsByPeriod();
        if (people != null) {
            slots[DAY] = Packed.orNaN(people.day());
            slots[NIGHT] = Packed.orNaN(people.night());
            slots[TRANSIT] = Packed.orNaN(people.transit());
        }
        Policy policy = amounts.policy();
        if (policy != null) {
            put(slots, PROPERTY_DAMAGE_TERMS, policy.propertyDamage());
            put(slots, SITE_TERMS, policy.site());
            Policy.Coverages coverages = policy.coverages();
            if (coverages != null) {
                put(slots, BUILDING_TERMS, coverages.building());
                put(slots, OTHER_STRUCTURES_TERMS, coverages.otherStructures());
                put(slots, CONTENTS_TERMS, coverages.contents());
                put(slots, INTERRUPTION_TERMS, coverages.interruption());
            }
        }
        return SparseRows.pack(slots);
    }

    private static void put(double[] slots, int slot, Policy.@Nullable Terms terms) {
        if (terms != null) {
            // Empty terms on the site must come back too, since they take the place of the deductible and the limit.
            slots[slot] = terms.equals(Policy.Terms.NONE) ? 0 : Packed.orNaN(terms.deductible());
            slots[slot + 1] = Packed.orNaN(terms.limit());
            slots[further(slot)] = Packed.orNaN(terms.deductibleShare());
            slots[further(slot) + 1] = Packed.orNaN(terms.limitShare());
            slots[further(slot) + 2] = Packed.orNaN(terms.minDeductible());
            slots[further(slot) + 3] = Packed.orNaN(terms.maxDeductible());
        }
    }

    private static int further(int slot) {
        return FURTHER_TERMS + 2 * (slot - BUILDING_TERMS);
    }

    private static Policy.@Nullable Coverages coverages(double[] extra) {
        return any(extra, BUILDING_TERMS, INTERRUPTION_TERMS + 1)
                ? new Policy.Coverages(
                        terms(extra, BUILDING_TERMS),
                        terms(extra, OTHER_STRUCTURES_TERMS),
                        terms(extra, CONTENTS_TERMS),
                        terms(extra, INTERRUPTION_TERMS))
                : null;
    }

    private static Policy.@Nullable Terms terms(double[] extra, int slot) {
        return any(extra, slot, slot + 1) || any(extra, further(slot), further(slot) + 3)
                ? new Policy.Terms(
                        SparseRows.get(extra, slot),
                        SparseRows.get(extra, slot + 1),
                        SparseRows.get(extra, further(slot)),
                        SparseRows.get(extra, further(slot) + 1),
                        SparseRows.get(extra, further(slot) + 2),
                        SparseRows.get(extra, further(slot) + 3))
                : null;
    }

    private static boolean any(double[] extra, int firstSlot, int lastSlot) {
        for (int slot = firstSlot; slot <= lastSlot; slot++) {
            if (SparseRows.get(extra, slot) != null) {
                return true;
            }
        }
        return false;
    }
}
