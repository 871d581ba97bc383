package dev.driftline.engine;

import dev.driftline.contracts.Measure;
import java.util.List;

/**
 * Which earthquakes exceed a site's shaking of one return period. Each list's shares sum to 1, the largest first.
 *
 * @param level the shaking of that return period
 * @param meanDistance Rrup, in km
 */
public record Disaggregation(
        Measure im,
        double returnPeriod,
        double level,
        double meanMagnitude,
        double meanDistance,
        List<SourceShare> sources,
        List<Bin> bins) {

    public record SourceShare(String id, String name, String region, double share) {}

    /** The ruptures from one magnitude and distance (Rrup, in km) up to the next. */
    public record Bin(double fromMagnitude, double toMagnitude, double fromDistance, double toDistance, double share) {}
}
