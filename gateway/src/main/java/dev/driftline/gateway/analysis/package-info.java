/**
 * Portfolio risk. {@link dev.driftline.gateway.analysis.AnalysisResource} takes analyses in and serves them. {@link
 * dev.driftline.gateway.analysis.AnalysisJobs} and {@link dev.driftline.gateway.analysis.RangeJobs} say what is frozen
 * and what is kept, for an analysis and for an earthquake's range. The package {@code jobs} runs both.
 */
package dev.driftline.gateway.analysis;
