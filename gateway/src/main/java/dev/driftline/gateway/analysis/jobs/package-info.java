/**
 * Runs jobs. A job is one attempt at an analysis or at an earthquake's range: its portfolio is frozen, the services
 * sample it in tasks, and their sums are merged. Start with {@link dev.driftline.gateway.analysis.jobs.JobState}, then
 * {@link dev.driftline.gateway.analysis.jobs.JobRunner}.
 */
package dev.driftline.gateway.analysis.jobs;
