package dev.driftline.engine.internal.hazard.classical;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.engine.internal.hazard.groundmotion.Attenuation;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.Worden2012;
import dev.driftline.engine.internal.hazard.source.TectonicRegion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One branch of a logic tree, for one measure. Shaking is normal on its scale: the logarithm, or for MMI the intensity.
 *
 * @param conversion from the attenuation's measure to MMI; null for any other measure
 */
record Motion(
        GroundMotionModel model,
        double weight,
        Attenuation attenuation,
        @Nullable Worden2012 conversion) {

    /**
     * A region's branches that have some weight.
     *
     * @throws Refusal if one of them lacks the measure
     */
    static List<Motion> of(TectonicRegion region, Measure im) {
        List<Motion> motions = new ArrayList<>();
        for (TectonicRegion.Branch branch : region.branches()) {
            GroundMotionModel model = branch.model();
            if (branch.weight(im) > 0) {
                Worden2012 conversion = im.equals(Measure.MMI) ? Worden2012.after(model) : null;
                Attenuation attenuation = model.attenuation(conversion == null ? im : conversion.measure())
                        .orElseThrow(() -> new Refusal(
                                "measure-not-modelled",
                                model.name() + ", a ground-motion model of region " + Problems.quote(region.name())
                                        + ", does not give " + im + ". It gives PGA, "
                                        + (model.gives(Measure.PGV) ? "PGV, " : "") + "MMI, and SA from "
                                        + model.shortestPeriod() + " to " + model.longestPeriod() + " s."));
                motions.add(new Motion(model, branch.weight(im), attenuation, conversion));
            }
        }
        return motions;
    }

    static double toScale(Measure im, double level) {
        return im.equals(Measure.MMI) ? level : Math.log(level);
    }

    static double fromScale(Measure im, double value) {
        return im.equals(Measure.MMI) ? value : Math.exp(value);
    }

    double mean(double lnMedian) {
        return conversion == null ? lnMedian : conversion.intensity(lnMedian);
    }

    double sigma(double lnMedian, double magnitude, double distance, double vs30) {
        double sigma = attenuation.sigma(magnitude, distance, vs30);
        return conversion == null ? sigma : conversion.sigma(lnMedian, sigma);
    }
}
