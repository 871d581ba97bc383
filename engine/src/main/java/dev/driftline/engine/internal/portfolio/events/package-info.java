/** Draws a stochastic event set from a source model. */
package dev.driftline.engine.internal.portfolio.events;
