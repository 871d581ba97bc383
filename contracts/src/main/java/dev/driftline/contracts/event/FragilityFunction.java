package dev.driftline.contracts.event;

import dev.driftline.contracts.result.Fragility;

/** A building's fitted fragility. */
public record FragilityFunction(Ticket ticket, Fragility fragility) implements Ticketed {}
