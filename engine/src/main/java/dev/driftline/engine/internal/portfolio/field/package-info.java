/** The random part of shaking: residuals that are correlated between places and between measures. */
package dev.driftline.engine.internal.portfolio.field;
