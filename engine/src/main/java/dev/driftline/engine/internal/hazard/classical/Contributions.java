package dev.driftline.engine.internal.hazard.classical;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import dev.driftline.engine.internal.hazard.source.Visit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits the rate at which one level is exceeded by source, magnitude and distance, rupture by rupture. */
public final class Contributions {
    private static final double MAGNITUDE_STEP = 0.5;

    /** Of Rrup, in km. The last is beyond any maximum distance. */
    private static final double[] DISTANCE_EDGES = {
        0, 10, 20, 30, 40, 50, 75, 100, 150, 200, 250, 300, 400, 500, 750, 1000, 2000, 5001
    };

    /** Sources of alternative files count as one if they have the same id, name and region. */
    public record SourceKey(String id, String name, String region) {}

    /** Magnitudes and distances from the first of each pair up to the second. */
    public record Bin(double fromMagnitude, double toMagnitude, double fromDistance, double toDistance) {}

    private final Map<SourceKey, Double> bySource = new LinkedHashMap<>();
    private final double[][] byBin = new double[(int) (10 / MAGNITUDE_STEP) + 1][DISTANCE_EDGES.length - 1];
    private double total;
    private double magnitudeSum;
    private double distanceSum;

    public Contributions(HazardIntegral integral, UnitVector site, double vs30, Measure im, double level) {
        double onScale = Motion.toScale(im, level);
        for (RuptureForecast.Source source : integral.forecast().sources()) {
            if (source.reaches(site)) {
                List<Motion> motions = integral.motions(im).get(source.region().index());
                SourceSink sink = new SourceSink(source, motions, integral.scatter(), vs30, onScale);
                source.visit(site, sink);
                sink.credit();
            }
        }
    }

    private final class SourceSink implements Visit.Sink {
        private final RuptureForecast.Source source;
        private final List<Motion> motions;
        private final Scatter scatter;
        private final double vs30;
        private final double level;
        private SourceKey key;
        private double uncredited;

        SourceSink(RuptureForecast.Source source, List<Motion> motions, Scatter scatter, double vs30, double level) {
            this.source = source;
            this.motions = motions;
            this.scatter = scatter;
            this.vs30 = vs30;
            this.level = level;
            key = new SourceKey(source.id(), source.name(), source.region().name());
        }

        @Override
        public void nextIs(String sourceId) {
            credit();
            key = new SourceKey(sourceId, "", source.region().name());
        }

        void credit() {
            if (uncredited > 0) {
                bySource.merge(key, uncredited, Double::sum);
            }
            uncredited = 0;
        }

        @Override
        public void add(
                double magnitude, double rake, double depth, double rate, double rrup, double rjb, double rhypo) {
            double chance = 0;
            for (Motion motion : motions) {
                double distance = switch (motion.model().distance()) {
                    case RJB -> rjb;
                    case RRUP -> rrup;
                    case RHYPO -> rhypo;
                };
                double lnMedian = motion.attenuation().lnMedian(magnitude, rake, depth, distance, vs30);
                chance += motion.weight()
                        * scatter.exceedance(
                                level, motion.mean(lnMedian), motion.sigma(lnMedian, magnitude, distance, vs30));
            }
            double exceeding = source.weight() * rate * chance;
            int edge = Arrays.binarySearch(DISTANCE_EDGES, rrup);
            byBin[(int) (magnitude / MAGNITUDE_STEP)][edge < 0 ? -edge - 2 : edge] += exceeding;
            uncredited += exceeding;
            total += exceeding;
            magnitudeSum += exceeding * magnitude;
            distanceSum += exceeding * rrup;
        }
    }

    /** The annual rate of exceeding the level. The other figures are only defined if it is above zero. */
    public double rate() {
        return total;
    }

    public double meanMagnitude() {
        return magnitudeSum / total;
    }

    public double meanDistance() {
        return distanceSum / total;
    }

    /** Each source's share, the largest first. */
    public List<Map.Entry<SourceKey, Double>> sources() {
        return shares(bySource);
    }

    /** Each bin's share, the largest first. Empty bins are left out. */
    public List<Map.Entry<Bin, Double>> bins() {
        Map<Bin, Double> rates = new LinkedHashMap<>();
        for (int m = 0; m < byBin.length; m++) {
            for (int d = 0; d < byBin[m].length; d++) {
                rates.put(
                        new Bin(m * MAGNITUDE_STEP, (m + 1) * MAGNITUDE_STEP, DISTANCE_EDGES[d], DISTANCE_EDGES[d + 1]),
                        byBin[m][d]);
            }
        }
        return shares(rates);
    }

    private <K> List<Map.Entry<K, Double>> shares(Map<K, Double> rates) {
        return rates.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> Map.entry(entry.getKey(), entry.getValue() / total))
                .sorted(Map.Entry.<K, Double>comparingByValue().reversed())
                .toList();
    }
}
