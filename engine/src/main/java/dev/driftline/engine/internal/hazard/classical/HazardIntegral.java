package dev.driftline.engine.internal.hazard.classical;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.Attenuation;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import java.util.List;

/**
 * Sums a source model's ruptures into a site's own hazard. It merges ruptures of nearly the same magnitude and distance,
 * evaluates the ground-motion models once for each such bin, and merges again those whose shaking is nearly the same.
 *
 * <p>It runs on the caller's thread, and many threads may share it. An interrupt ends a sum with a {@code
 * CancellationException}. A measure that a ground-motion model lacks is refused.
 */
public final class HazardIntegral {
    private static final double USUAL_VS30 = 760;

    /** The bins on which a model is tried for an effect of Vs30. */
    private static final int PROBES = 6;

    private final RuptureForecast forecast;
    private final Resolution resolution;
    private final Scatter scatter;
    private final Cache<Measure, List<List<Motion>>> motions = Caches.weighing(256, (im, byRegion) -> 1);

    /** The ruptures around one location, on its Vs30. */
    public final class Site {
        private final Surroundings surroundings;
        private final double vs30;

        private Site(Surroundings surroundings, double vs30) {
            this.surroundings = surroundings;
            this.vs30 = vs30;
        }

        public Exceedance in(Measure im) {
            return exceedance(surroundings, im, vs30);
        }

        /** Names the ground-motion models that are used, and warns where they are extrapolated. */
        public void note(Notes notes) {
            surroundings.use().note(vs30, notes);
        }
    }

    public HazardIntegral(RuptureForecast forecast) {
        this.forecast = forecast;
        resolution = Resolution.of(forecast);
        scatter = new Scatter(forecast.settings().truncation());
    }

    public RuptureForecast forecast() {
        return forecast;
    }

    Resolution resolution() {
        return resolution;
    }

    Scatter scatter() {
        return scatter;
    }

    /** The Vs30 to use at a location. It warns if that is assumed, and if the model's logic tree was overridden. */
    public double vs30(Location location, Notes notes) {
        if (forecast.settings().modelsOverridden()) {
            notes.warn(
                    "gmm-overridden",
                    "The source model's own ground-motion models were replaced by "
                            + forecast.regions()
                                    .get(0)
                                    .branches()
                                    .get(0)
                                    .model()
                                    .name() + " when it was uploaded.");
        }
        if (location.vs30() != null) {
            return location.vs30();
        }
        double assumed = requireNonNullElse(forecast.settings().referenceVs30(), USUAL_VS30);
        notes.warn("default-vs30", "Took Vs30 as " + Math.round(assumed) + " m/s, since the location gives none.");
        return assumed;
    }

    public Site at(UnitVector place, double vs30) {
        return new Site(surroundings(place), vs30);
    }

    Surroundings surroundings(UnitVector place) {
        return Surroundings.of(forecast, resolution, place);
    }

    /** The branches of each region. */
    List<List<Motion>> motions(Measure im) {
        return motions.get(
                im,
                key -> forecast.regions().stream()
                        .map(region -> Motion.of(region, im))
                        .toList());
    }

    Exceedance exceedance(Surroundings surroundings, Measure im, double vs30) {
        Centroids terms = new Centroids();
        for (int region = 0; region < surroundings.byRegion().size(); region++) {
            addTerms(surroundings, region, im, vs30, terms);
        }
        return new Exceedance(im, scatter, terms);
    }

    /** The part of one region. */
    Exceedance exceedance(Surroundings surroundings, int region, Measure im, double vs30) {
        Centroids terms = new Centroids();
        addTerms(surroundings, region, im, vs30, terms);
        return new Exceedance(im, scatter, terms);
    }

    /** Whether a region's models make no difference between two values of Vs30, as within one class of site. */
    boolean alike(Surroundings surroundings, int region, Measure im, double vs30, double otherVs30) {
        for (Motion motion : motions(im).get(region)) {
            RuptureBins bins = surroundings.bins(region, motion.model());
            Attenuation model = motion.attenuation();
            for (int bin = 0; bins != null && bin < bins.size(); bin += 1 + bins.size() / PROBES) {
                double magnitude = bins.magnitude(bin);
                double distance = bins.distance(bin);
                if (model.lnMedian(magnitude, bins.rake(bin), bins.depth(bin), distance, vs30)
                                != model.lnMedian(magnitude, bins.rake(bin), bins.depth(bin), distance, otherVs30)
                        || model.sigma(magnitude, distance, vs30) != model.sigma(magnitude, distance, otherVs30)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void addTerms(Surroundings surroundings, int region, Measure im, double vs30, Centroids terms) {
        for (Motion motion : motions(im).get(region)) {
            RuptureBins bins = surroundings.bins(region, motion.model());
            if (bins != null) {
                addTerms(motion, bins, vs30, terms);
            }
        }
    }

    private void addTerms(Motion motion, RuptureBins bins, double vs30, Centroids terms) {
        double perMean = 1 / resolution.meanStep();
        double perSigma = 1 / resolution.sigmaStep();
        for (int bin = 0; bin < bins.size(); bin++) {
            double magnitude = bins.magnitude(bin);
            double distance = bins.distance(bin);
            double lnMedian = motion.attenuation().lnMedian(magnitude, bins.rake(bin), bins.depth(bin), distance, vs30);
            double mean = motion.mean(lnMedian);
            double sigma = motion.sigma(lnMedian, magnitude, distance, vs30);
            if (!Double.isFinite(mean + sigma)) {
                throw new Refusal(
                        "unusable-curve",
                        motion.model().name() + " gives no shaking for magnitude " + magnitude + " at "
                                + (float) distance + " km.");
            }
            double rate = motion.weight() * bins.rate(bin);
            if (rate > 0) {
                terms.add((long) Math.floor(mean * perMean) << 20 | (long) (sigma * perSigma), rate, mean, sigma);
            }
        }
    }
}
