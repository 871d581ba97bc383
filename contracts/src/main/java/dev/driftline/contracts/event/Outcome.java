package dev.driftline.contracts.event;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Damage;
import dev.driftline.contracts.result.Fragility;
import org.jspecify.annotations.Nullable;

/** What the hazard does to one structure: the building as it stands, or as it would be strengthened. */
public record Outcome(
        Fragility fragility,
        @Doc("Absent without a hazard.") @Nullable Damage damage,
        @Doc("Absent without a hazard curve.") DamageMatrix.@Nullable Recurrence recurrence,
        @Doc("For a portal frame.") @Nullable Simulated simulated) {

    /** The outcome of a structure that is not simulated. */
    public Outcome(Fragility fragility, @Nullable Damage damage, DamageMatrix.@Nullable Recurrence recurrence) {
        this(fragility, damage, recurrence, null);
    }
}
