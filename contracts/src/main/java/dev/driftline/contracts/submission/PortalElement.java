package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A portal frame's foundation, column or connection. */
@Doc(
        "A foundation, column or connection, in N and m, as felt at the column's top. A connection's stiffness and yield are its dowel's.")
public record PortalElement(
        @Doc("N/m, or rigid. Required, except for a connection without a dowel.") @Nullable
        Stiffness stiffness,

        @Doc("Without it, the element stays elastic.") @Nullable
        Quantity yieldForce,

        @Doc("The tangent after yield; 0 by default.") @Nullable
        Quantity postYieldStiffness,

        @Doc("The coefficient of friction. Required for the connection, and for it only.") @Nullable
        Quantity friction,

        @Doc("Where damage starts; for a foundation or column, at yield by default.") @Nullable
        Quantity damageDisplacement,

        @Doc("Where the element fails and the building collapses. Without it, the element takes no damage.") @Nullable
        Quantity ultimateDisplacement,

        @Doc("Of one element at full damage, in the exposure's currency.") @Nullable
        Quantity repairCost,

        @Doc("At full damage.") @Nullable Quantity repairDays) {

    private static final double LONGEST_DISPLACEMENT = 100;
    private static final double MOST_FRICTION = 10;
    private static final double MOST_DAYS = 1e5;

    /** This element with the fields that another gives in place of its own. */
    PortalElement with(@Nullable PortalElement other) {
        return other == null
                ? this
                : new PortalElement(
                        either(other.stiffness, stiffness),
                        either(other.yieldForce, yieldForce),
                        either(other.postYieldStiffness, postYieldStiffness),
                        either(other.friction, friction),
                        either(other.damageDisplacement, damageDisplacement),
                        either(other.ultimateDisplacement, ultimateDisplacement),
                        either(other.repairCost, repairCost),
                        either(other.repairDays, repairDays));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    /** Whether its motion or its damage differs from sample to sample. */
    boolean uncertain() {
        return Stream.of(
                        stiffness == null ? null : stiffness.given(),
                        yieldForce,
                        postYieldStiffness,
                        friction,
                        damageDisplacement,
                        ultimateDisplacement)
                .anyMatch(quantity -> quantity != null && quantity.spread() != null);
    }

    /** Checks each field that is given, by itself. */
    void checkFields(boolean connection, Problems problems) {
        within(
                stiffness == null ? null : stiffness.given(),
                connection ? 0 : 1,
                Quantity.LARGEST,
                problems.at("stiffness"));
        within(yieldForce, 1e-3, Quantity.LARGEST, problems.at("yieldForce"));
        within(postYieldStiffness, 0, Quantity.LARGEST, problems.at("postYieldStiffness"));
        within(friction, 0, MOST_FRICTION, problems.at("friction"));
        within(damageDisplacement, 0, LONGEST_DISPLACEMENT, problems.at("damageDisplacement"));
        within(ultimateDisplacement, 1e-4, LONGEST_DISPLACEMENT, problems.at("ultimateDisplacement"));
        within(repairCost, 0, Quantity.LARGEST, problems.at("repairCost"));
        within(repairDays, 0, MOST_DAYS, problems.at("repairDays"));
        problems.at("friction").require(connection || friction == null, "belongs to the connection");
    }

    /** Checks a whole element's fields against each other, at their means. */
    void checkTogether(boolean connection, Problems problems) {
        problems.at("friction").require(!connection || friction != null, "is required");
        if (stiffness == null) {
            problems.at("stiffness").require(connection && yieldForce == null, "is required");
        } else if (postYieldStiffness != null) {
            problems.at("postYieldStiffness")
                    .require(
                            postYieldStiffness.mean() <= stiffness.mean(),
                            "must not be above the stiffness, " + stiffness.mean());
        }
        if (ultimateDisplacement == null) {
            problems.at("ultimateDisplacement")
                    .require(damageDisplacement == null, "is required with damageDisplacement");
        } else if (damageDisplacement != null) {
            problems.at("ultimateDisplacement")
                    .require(
                            ultimateDisplacement.mean() > damageDisplacement.mean(),
                            "must be above damageDisplacement, " + damageDisplacement.mean());
        } else if (!connection && yieldForce != null && stiffness != null) {
            double atYield = yieldForce.mean() / stiffness.mean();
            problems.at("ultimateDisplacement")
                    .require(
                            ultimateDisplacement.mean() > atYield,
                            "must be above the displacement at yield, " + (float) atYield + " m");
        }
    }

    /** Requires a quantity's number, its mean, or both ends of its range to lie between two bounds. */
    static void within(@Nullable Quantity quantity, double least, double most, Problems problems) {
        if (quantity != null && quantity.check(problems)) {
            Quantity.Spread spread = quantity.spread();
            double low = spread == null || spread.min() == null ? quantity.mean() : spread.min();
            double high = spread == null || spread.max() == null ? quantity.mean() : spread.max();
            problems.require(low >= least, "must be at least " + least + ", but is " + low);
            problems.require(high <= most, "must be at most " + most + ", but is " + high);
        }
    }
}
