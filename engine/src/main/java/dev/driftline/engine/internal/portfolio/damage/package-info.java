/** Samples one building's damage and losses under given shaking. Start with {@code LossSampler}. */
package dev.driftline.engine.internal.portfolio.damage;
