/** Turns samples of a total into moments, quantiles and exceedance curves. */
package dev.driftline.engine.internal.portfolio.statistics;
