package dev.driftline.engine.internal.finance.terms;

import java.util.Map;

/**
 * One row of a reinsurance scope file. It covers whatever equals it in all its fields.
 *
 * @param cededPercent the share that a surplus share treaty takes of this row's risk
 */
public record Scope(String reinsNumber, long row, Map<ScopeField, String> fields, double cededPercent) {}
