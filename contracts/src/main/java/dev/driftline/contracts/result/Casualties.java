package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** The mean numbers of people killed and injured. */
public record Casualties(
        @Doc("Absent for a single event.") @Nullable Double annualDeaths,
        @Nullable Double annualInjuries,
        @Doc("Over analysis.years, or given the event.") double deaths,
        double injuries) {

    /** From a year's figures over {@code years}, or without years from one event's. */
    public static Casualties of(double deaths, double injuries, @Nullable Double years) {
        return years == null
                ? new Casualties(null, null, deaths, injuries)
                : new Casualties(deaths, injuries, deaths * years, injuries * years);
    }
}
