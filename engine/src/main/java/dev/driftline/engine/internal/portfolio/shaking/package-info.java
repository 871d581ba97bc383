/** The median shaking at places, and its deviations: of one earthquake, or of the events of a source model. */
package dev.driftline.engine.internal.portfolio.shaking;
