/** The work of one task: prepares its chunks, samples them tile by tile, applies the terms, and adds up the losses. */
package dev.driftline.engine.internal.portfolio.sampling;
