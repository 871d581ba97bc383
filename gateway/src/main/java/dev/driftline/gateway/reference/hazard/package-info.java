/**
 * What an uploaded source model gives without a building: the hazard at sites, and its sources for a map. Start at {@link
 * SiteHazardResource}.
 */
package dev.driftline.gateway.reference.hazard;
