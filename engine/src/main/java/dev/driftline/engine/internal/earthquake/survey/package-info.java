/** Brings observations into an earthquake's run. {@code Survey} fits them, and {@code Corrections} adds the fit to batches. */
package dev.driftline.engine.internal.earthquake.survey;
