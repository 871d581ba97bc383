package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** The mean numbers of people killed and injured. */
public record Casualties(
        @Doc("Absent for a single event.") @Nullable Double annualDeaths,
        @Nullable Double annualInjuries,
        @Doc("Over analysis.years, or given the event.") double deaths,
        double injuries) {}
