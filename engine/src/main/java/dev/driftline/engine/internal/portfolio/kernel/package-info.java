/** The inner loops of sampling, and the keys of its random draws. Start with {@code Kernels}. */
package dev.driftline.engine.internal.portfolio.kernel;
