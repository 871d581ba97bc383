package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reference.SourceModel;
import java.util.List;

/**
 * Occurrences of a source model's ruptures.
 *
 * @param numbers each event's number in the whole event set, which keys its random draws
 * @param regions all the regions of the model, with their ground-motion models
 * @param regionPlaces for each event, its place among the regions
 * @param choices for each event, a uniform draw that picks one of its region's ground-motion models by weight
 * @param ruptures the events' ruptures as numbers, each after its length
 */
public record DrawnEvents(
        Packed numbers,
        EventRows rows,
        List<SourceModel.Region> regions,
        Packed regionPlaces,
        Packed choices,
        Packed ruptures,
        SourceModel.Settings settings) {}
