package dev.driftline.contracts.event;

import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Exposure;
import org.jspecify.annotations.Nullable;

/** What fragility-service hands on: the damage, and what loss-service needs to price it. */
public record DamageMatrix(Ticket ticket, @Nullable Exposure exposure, Analysis analysis) implements Ticketed {}
