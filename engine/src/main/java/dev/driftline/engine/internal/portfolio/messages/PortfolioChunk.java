package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;

/**
 * Up to a few thousand buildings of a frozen portfolio.
 *
 * @param number its place among the portfolio's chunks, from 0
 * @param first the number of buildings in the chunks before it
 * @param batch the buildings and their models; for an earthquake, also its cause or the shaking itself
 * @param cells for each building, its place in {@link AnalysisPlan#cells}
 */
public record PortfolioChunk(int number, int first, EarthquakeBatch batch, Packed cells) {}
