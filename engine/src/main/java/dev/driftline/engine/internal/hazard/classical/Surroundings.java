package dev.driftline.engine.internal.hazard.classical;

import static java.util.Objects.requireNonNull;

import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import dev.driftline.engine.internal.hazard.source.TectonicRegion;
import dev.driftline.engine.internal.hazard.source.Visit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The ruptures within reach of one site, which serve every measure and Vs30. Immutable.
 *
 * @param byRegion in the order of the forecast's regions
 */
record Surroundings(List<Map<GroundMotionModel.Distance, RuptureBins>> byRegion, ModelUse use) {

    static Surroundings of(RuptureForecast forecast, Resolution resolution, UnitVector site) {
        Map<Integer, RegionSink> sinks = new HashMap<>();
        for (RuptureForecast.Source source : forecast.sources()) {
            if (source.reaches(site)) {
                RegionSink sink = sinks.computeIfAbsent(
                        source.region().index(), index -> new RegionSink(source.region(), resolution));
                sink.weight = source.weight();
                source.visit(site, sink);
            }
        }
        List<Map<GroundMotionModel.Distance, RuptureBins>> byRegion = new ArrayList<>();
        ModelUse use = ModelUse.NONE;
        for (TectonicRegion region : forecast.regions()) {
            RegionSink sink = sinks.get(region.index());
            Map<GroundMotionModel.Distance, RuptureBins> bins = new EnumMap<>(GroundMotionModel.Distance.class);
            if (sink != null) {
                sink.builders.forEach((kind, builder) -> bins.put(kind, builder.build()));
                for (TectonicRegion.Branch branch : region.branches()) {
                    use = use.and(ModelUse.of(
                            branch.model(),
                            requireNonNull(bins.get(branch.model().distance()))));
                }
            }
            byRegion.add(bins);
        }
        return new Surroundings(byRegion, use);
    }

    /** Those of a region by the distance that a model reads; null if none of the region's sources is near. */
    @Nullable
    RuptureBins bins(int region, GroundMotionModel model) {
        return byRegion.get(region).get(model.distance());
    }

    long bytes() {
        return 256
                + byRegion.stream()
                        .flatMap(bins -> bins.values().stream())
                        .mapToLong(RuptureBins::bytes)
                        .sum();
    }

    private static final class RegionSink implements Visit.Sink {
        private final Map<GroundMotionModel.Distance, RuptureBins.Builder> builders =
                new EnumMap<>(GroundMotionModel.Distance.class);
        private final RuptureBins.@Nullable Builder byRrup;
        private final RuptureBins.@Nullable Builder byRjb;
        private final RuptureBins.@Nullable Builder byRhypo;
        private double weight;

        RegionSink(TectonicRegion region, Resolution resolution) {
            region.branches().stream()
                    .map(TectonicRegion.Branch::model)
                    .collect(Collectors.groupingBy(GroundMotionModel::distance))
                    .forEach((kind, models) -> builders.put(kind, new RuptureBins.Builder(resolution, models)));
            byRrup = builders.get(GroundMotionModel.Distance.RRUP);
            byRjb = builders.get(GroundMotionModel.Distance.RJB);
            byRhypo = builders.get(GroundMotionModel.Distance.RHYPO);
        }

        @Override
        public void add(
                double magnitude, double rake, double depth, double rate, double rrup, double rjb, double rhypo) {
            if (byRrup != null) {
                byRrup.add(magnitude, rake, depth, weight * rate, rrup);
            }
            if (byRjb != null) {
                byRjb.add(magnitude, rake, depth, weight * rate, rjb);
            }
            if (byRhypo != null) {
                byRhypo.add(magnitude, rake, depth, weight * rate, rhypo);
            }
        }
    }
}
