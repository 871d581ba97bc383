/**
 * Reads hazard maps, fragility and vulnerability models, and accelerograms, and hands source models to their own package.
 * Start at {@link ReferenceFiles}.
 */
package dev.driftline.formats.reference;
