package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fault, a zone or a set of points of a {@link SourceModel}. The engine checks its figures. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface SeismicSource {
    String id();

    /** Empty if it has none. */
    String name();

    /** The name of its {@link SourceModel.Region}. */
    String region();

    /** About how many numbers this holds. */
    long numbers();

    /**
     * How large a rupture is.
     *
     * @param relation the name of a magnitude-area relation, such as {@code WC1994}
     * @param aspectRatio length over width
     */
    record Scaling(String relation, double aspectRatio) {}

    record NodalPlane(double probability, double strike, double dip, double rake) {}

    record HypoDepth(double probability, double depth) {}

    /** The rectangles around a point: one for each magnitude, plane and depth, kept between the two depths. */
    record Rectangles(
            double upperDepth, double lowerDepth, Scaling scaling, List<NodalPlane> planes, List<HypoDepth> depths) {

        long numbers() {
            return 4 + 4L * planes.size() + 2L * depths.size();
        }
    }

    /**
     * A point source, or a multi-point source.
     *
     * @param magnitudes one for each point, or one that every point has
     */
    @JsonTypeName("points")
    record Points(
            String id,
            String name,
            String region,
            Doubles lons,
            Doubles lats,
            List<MagnitudeDistribution> magnitudes,
            Rectangles rectangles)
            implements SeismicSource {

        @Override
        public long numbers() {
            return 2L * lons.size()
                    + magnitudes.stream()
                            .mapToLong(MagnitudeDistribution::numbers)
                            .sum()
                    + rectangles.numbers();
        }
    }

    /**
     * A polygon whose nodes share its rates equally.
     *
     * @param spacing between the nodes; null for the model's {@code areaSpacing}
     */
    @JsonTypeName("area")
    record Area(
            String id,
            String name,
            String region,
            Doubles lons,
            Doubles lats,
            @Nullable Double spacing,
            MagnitudeDistribution magnitudes,
            Rectangles rectangles)
            implements SeismicSource {

        @Override
        public long numbers() {
            return 2L * lons.size() + magnitudes.numbers() + rectangles.numbers();
        }
    }

    /** A simple or a complex fault, over which ruptures float. */
    @JsonTypeName("fault")
    record Fault(
            String id,
            String name,
            String region,
            FaultSurface surface,
            double rake,
            MagnitudeDistribution magnitudes,
            Scaling scaling)
            implements SeismicSource {

        @Override
        public long numbers() {
            return surface.numbers() + magnitudes.numbers();
        }
    }

    /** A fault that every magnitude breaks whole. */
    @JsonTypeName("characteristic")
    record Characteristic(
            String id, String name, String region, FaultSurface surface, double rake, MagnitudeDistribution magnitudes)
            implements SeismicSource {

        @Override
        public long numbers() {
            return surface.numbers() + magnitudes.numbers();
        }
    }

    /** A table of ruptures without extent, by column. Each row counts as a source, under its own id. */
    @JsonTypeName("ruptures")
    record RuptureTable(
            String id,
            String name,
            String region,
            List<String> ids,
            Doubles magnitudes,
            Doubles lons,
            Doubles lats,
            Doubles depths,
            Doubles rakes,
            Doubles annualRates)
            implements SeismicSource {

        @Override
        public long numbers() {
            return 12L * ids.size();
        }
    }
}
