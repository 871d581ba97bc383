package dev.driftline.messaging.analysis.messages;

import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;

/** A job whose portfolio is frozen, and which is ready to be cut into tasks. */
public record JobPlan(long job, AnalysisPlan plan, FrozenPart.Offsets frozen) {}
