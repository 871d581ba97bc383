package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.reassessment.Packed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Occurrences of a source model's ruptures.
 *
 * @param numbers each event's number in the whole event set, which keys its random draws
 * @param branches the ground-motion models that the events take
 * @param branchPlaces for each event, its place among the branches
 * @param ruptures the events' ruptures, one after another
 * @param truncation in standard deviations; null for none
 * @param defaultVs30 in m/s, for a building that has none
 */
public record DrawnEvents(
        Packed numbers,
        EventRows rows,
        List<Branch> branches,
        Packed branchPlaces,
        Packed ruptures,
        @Nullable Double truncation,
        double defaultVs30) {

    /** A ground-motion model, and the distance in km beyond which a rupture shakes nothing. */
    public record Branch(String model, double maxDistance) {}
}
