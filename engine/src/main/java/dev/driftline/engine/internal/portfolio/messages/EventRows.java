package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.reassessment.Packed;
import java.util.List;

/**
 * What the event loss table says of consecutive events, beside their losses.
 *
 * @param first the number of the first, from 0
 * @param years from 1
 * @param sources the ids of the sources that ruptured
 */
public record EventRows(int first, Packed years, List<String> sources, Packed magnitudes, Packed lats, Packed lons) {}
