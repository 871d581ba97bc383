/**
 * Turns a source model into ruptures, and measures their distances. Start at {@link
 * dev.driftline.engine.internal.hazard.source.RuptureForecast}. Sources are cut up as OpenQuake cuts them. Only meshes
 * and counts are kept: a rupture is made when it is asked for.
 */
package dev.driftline.engine.internal.hazard.source;
