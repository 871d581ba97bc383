package dev.driftline.contracts.event;

/** An event about one assessment. */
public interface Ticketed {
    Ticket ticket();
}
