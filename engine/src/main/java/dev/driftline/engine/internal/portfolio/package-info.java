/**
 * Portfolio risk: joint samples of a portfolio's loss, and what is read from them. Follow an analysis through four classes.
 *
 * <ol>
 *   <li>{@code AnalysisPlanner} turns batches of buildings into the chunks of a frozen portfolio, and makes a plan.
 *   <li>{@code AnalysisTasks} draws the plan's events, and cuts chunks times events into tasks.
 *   <li>{@code TaskRunner} samples shaking, damage, loss and terms for one task, and returns sums.
 *   <li>{@code AnalysisMerger} adds the sums, and gives the result and its tables.
 * </ol>
 *
 * <p>What passes between them is in {@code messages}. The method is described in docs/methods/portfolio-risk.md.
 */
package dev.driftline.engine.internal.portfolio;
