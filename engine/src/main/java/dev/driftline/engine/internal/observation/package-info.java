/**
 * Corrects an earthquake's damage probabilities by the buildings that inspectors have seen. Start with {@code Posterior}.
 * The model, and the letters that name its terms, are in docs/methods/inspections.md.
 */
package dev.driftline.engine.internal.observation;
