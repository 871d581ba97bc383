package dev.driftline.engine.internal.hazard.classical;

import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import java.util.Arrays;
import java.util.List;

/**
 * A region's ruptures around one site, merged by magnitude, rake, depth and one kind of distance. They serve every
 * measure and Vs30. Immutable.
 */
final class RuptureBins {
    private static final int STRIDE = 4;

    private final double[] rates;

    /** For each bin: magnitude in millionths, rake, depth and distance. Floats halve what a cache of sites holds. */
    private final float[] figures;

    private RuptureBins(double[] rates, float[] figures) {
        this.rates = rates;
        this.figures = figures;
    }

    /** Collects bins, on one thread. */
    static final class Builder {
        private final Resolution resolution;
        private final boolean readsRake;
        private final double binsPerDepth;
        private final Centroids centroids = new Centroids();
        private float[] kinds = new float[512];
        private double lastMagnitude = Double.NaN;
        private double lastRake;
        private long kindKey;

        Builder(Resolution resolution, List<GroundMotionModel> models) {
            this.resolution = resolution;
            readsRake = models.stream().anyMatch(model -> model.reads(GroundMotionModel.Input.RAKE));
            boolean readsDepth = models.stream().anyMatch(model -> model.reads(GroundMotionModel.Input.DEPTH));
            binsPerDepth = readsDepth ? 1 / resolution.depthStep() : 0;
        }

        void add(double magnitude, double rake, double depth, double rate, double distance) {
            if (magnitude != lastMagnitude || rake != lastRake) {
                lastMagnitude = magnitude;
                lastRake = rake;
                // Models change their mechanism at whole degrees, so a whole degree is kept apart from those around it.
                long rakeBin = readsRake ? (long) (Math.floor(rake) + Math.ceil(rake)) + 360 : 0;
                kindKey = (Math.round(magnitude * 1000) << 10 | rakeBin) << 36;
            }
            long key = kindKey | (long) (depth * binsPerDepth + 0.5) << 20 | resolution.distanceBin(distance);
            int before = centroids.size();
            if (rate > 0 && centroids.add(key, rate, depth, distance) == before) {
                if (2 * before == kinds.length) {
                    kinds = Arrays.copyOf(kinds, 4 * kinds.length);
                }
                kinds[2 * before] = Math.round(magnitude * 1e6);
                kinds[2 * before + 1] = (float) rake;
            }
        }

        RuptureBins build() {
            double[] rates = new double[centroids.size()];
            float[] figures = new float[STRIDE * rates.length];
            for (int bin = 0; bin < rates.length; bin++) {
                rates[bin] = centroids.rate(bin);
                figures[STRIDE * bin] = kinds[2 * bin];
                figures[STRIDE * bin + 1] = kinds[2 * bin + 1];
                figures[STRIDE * bin + 2] = (float) centroids.first(bin);
                figures[STRIDE * bin + 3] = (float) centroids.second(bin);
            }
            return new RuptureBins(rates, figures);
        }
    }

    int size() {
        return rates.length;
    }

    long bytes() {
        return 64 + (long) size() * (Double.BYTES + STRIDE * Float.BYTES);
    }

    double rate(int bin) {
        return rates[bin];
    }

    double magnitude(int bin) {
        return figures[STRIDE * bin] / 1e6;
    }

    double rake(int bin) {
        return figures[STRIDE * bin + 1];
    }

    double depth(int bin) {
        return figures[STRIDE * bin + 2];
    }

    double distance(int bin) {
        return figures[STRIDE * bin + 3];
    }
}
