package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** Where a building stands. */
public record Location(
        @Doc("Degrees north.") @Range(min = -90, max = 90) double lat,
        @Doc("Degrees east.") @Range(min = -180, max = 180) double lon,

        @Doc("Mean shear-wave velocity of the top 30 m, in m/s.") @Range(min = 10, max = 10_000) @Nullable
        Double vs30) {}
