package dev.driftline.engine.internal.hazard.source;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A region of a source model, with its ground-motion models looked up.
 *
 * @param index its place in {@link RuptureForecast#regions}
 * @param maxDistance the largest Rrup that counts, in km
 * @param minMagnitude zero for none
 */
public record TectonicRegion(int index, String name, double maxDistance, double minMagnitude, List<Branch> branches) {

    /** A ground-motion model, and its weights. */
    public record Branch(GroundMotionModel model, SourceModel.GroundMotionBranch given) {
        public double weight(Measure im) {
            return given.weightFor(im);
        }
    }

    /** For a region whose models all exist. */
    static TectonicRegion of(int index, SourceModel.Region region) {
        List<SourceModel.GroundMotionBranch> models = region.models();
        try {
            Require.within("the maximum distance", region.maxDistance(), 1, 5000);
            Require.within(
                    "the minimum magnitude", requireNonNullElse(region.minMagnitude(), 0.0), 0, Magnitudes.LARGEST);
            Require.sumToOne(
                    "the weights of its ground-motion models",
                    models.stream()
                            .mapToDouble(SourceModel.GroundMotionBranch::weight)
                            .toArray());
            models.stream()
                    .flatMap(model ->
                            requireNonNullElse(model.measureWeights(), Map.<String, Double>of()).keySet().stream())
                    .distinct()
                    .map(TectonicRegion::measure)
                    .forEach(im -> Require.sumToOne(
                            "the weights for " + im,
                            models.stream()
                                    .mapToDouble(model -> model.weightFor(im))
                                    .toArray()));
        } catch (Refusal e) {
            throw Require.refusal("In region " + Problems.quote(region.name()) + ", " + e.detail());
        }
        return new TectonicRegion(
                index,
                region.name(),
                region.maxDistance(),
                requireNonNullElse(region.minMagnitude(), 0.0),
                models.stream()
                        .map(model -> new Branch(GroundMotionModels.named(model.model()), model))
                        .toList());
    }

    private static Measure measure(String name) {
        try {
            Measure im = new Measure(name);
            Require.that(im.name().equals(name), "the weights for " + name + " must be given as " + im + ".");
            return im;
        } catch (IllegalArgumentException e) {
            throw Require.refusal(
                    "a weight is for " + Problems.quote(name) + ", which is not PGA, PGV, MMI or SA(period).");
        }
    }

    /** The distances that its models read. */
    public Set<GroundMotionModel.Distance> distances() {
        Set<GroundMotionModel.Distance> distances = EnumSet.noneOf(GroundMotionModel.Distance.class);
        branches.forEach(branch -> distances.add(branch.model().distance()));
        return distances;
    }
}
