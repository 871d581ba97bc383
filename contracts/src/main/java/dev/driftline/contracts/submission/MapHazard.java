package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.reference.ReferenceName;
import org.jspecify.annotations.Nullable;

/** The hazard curve of the nearest site of an uploaded map. */
@JsonTypeName("map")
@Doc("The curve of the site of an uploaded hazard map that is nearest to the building's location.")
public record MapHazard(
        @Format(regex = ReferenceName.SYNTAX, meaning = ReferenceName.MEANING)
        String map,

        @Doc("How far away that site may be, in km; 15 by default.") @Range(min = 0, max = 20_100) @Nullable
        Double maxDistance,

        @Doc("Which of the map's measures to take; the structure's by default.") @Nullable
        Measure im)
        implements Hazard {

    private static final double DEFAULT_MAX_DISTANCE = 15;

    public double maxDistanceOrDefault() {
        return maxDistance == null ? DEFAULT_MAX_DISTANCE : maxDistance;
    }

    @Override
    public @Nullable Measure measure() {
        return im;
    }

    @Override
    public boolean needsLocation() {
        return true;
    }

    @Override
    public void check(Problems problems) {}
}
