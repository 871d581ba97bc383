/**
 * Classical hazard analysis: a site's curve as the sum, over ruptures, of rate times the chance of exceedance. Start at
 * {@link dev.driftline.engine.internal.hazard.classical.HazardIntegral}, which sums for one site. Buildings share such
 * sums through {@code SiteLattice}, and {@code SourceCurves} gives them to an assessment.
 */
package dev.driftline.engine.internal.hazard.classical;
