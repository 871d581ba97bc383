package dev.driftline.contracts.event;

/** A building's fitted fragility. */
public record FragilityFunction(Ticket ticket) implements Ticketed {}
