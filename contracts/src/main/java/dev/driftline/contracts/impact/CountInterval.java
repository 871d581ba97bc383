package dev.driftline.contracts.impact;

import dev.driftline.contracts.check.Doc;

/** The number of buildings in a damage state or a worse one. */
public record CountInterval(
        String state,
        double expected,
        @Doc("The 5th percentile.") double low,
        @Doc("The 95th percentile.") double high) {}
