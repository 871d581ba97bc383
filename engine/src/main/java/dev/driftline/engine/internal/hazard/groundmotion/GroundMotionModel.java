package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.TectonicSetting;
import java.util.Optional;
import java.util.Set;

/**
 * A published model of the shaking that a rupture causes at a site: what it reads, where it holds, and its equations.
 * {@link GroundMotionModels} lists them all. A model is immutable, and any number of threads may share it.
 *
 * @param name as OpenQuake's logic trees write it
 * @param reference the paper
 * @param distance the one distance that it reads
 * @param inputs what it reads beside the magnitude and that distance. It ignores the rest, so callers may tabulate.
 * @param splitsSigma whether it gives τ and φ, and not only σ
 */
public record GroundMotionModel(
        String name,
        TectonicSetting setting,
        String reference,
        Distance distance,
        Set<Input> inputs,
        boolean splitsSigma,
        ModelRanges ranges,
        Equations equations) {

    /** A distance from a site to a rupture. */
    public enum Distance {
        /** Joyner-Boore: along the surface, to the rupture as seen from above. */
        RJB,
        /** To the nearest point of the rupture. */
        RRUP,
        /** To the hypocentre. */
        RHYPO
    }

    /** An argument of {@link Attenuation#lnMedian} that not every model reads. */
    public enum Input {
        RAKE,
        DEPTH,
        VS30
    }

    /** The mathematics of a model. */
    public interface Equations {
        /** The table whose measures are the model's. Its other tables span at least the same periods. */
        CoefficientTable table();

        /** For a measure that {@link #table} covers. */
        Attenuation of(Measure measure);
    }

    public boolean reads(Input input) {
        return inputs.contains(input);
    }

    /** Whether it gives a measure. None gives MMI, which {@link Worden2012} derives from another. */
    public boolean gives(Measure measure) {
        return equations.table().covers(measure);
    }

    /** Looks up a measure's coefficients, so keep the answer. Empty unless the model {@link #gives} the measure. */
    public Optional<Attenuation> attenuation(Measure measure) {
        return gives(measure) ? Optional.of(equations.of(measure)) : Optional.empty();
    }

    /** Of SA, in seconds. Every period from this to the longest is given. */
    public double shortestPeriod() {
        return equations.table().shortestPeriod();
    }

    public double longestPeriod() {
        return equations.table().longestPeriod();
    }
}
