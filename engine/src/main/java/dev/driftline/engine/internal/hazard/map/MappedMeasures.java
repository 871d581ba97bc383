package dev.driftline.engine.internal.hazard.map;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.CurveMap;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.submission.Hazard;
import dev.driftline.contracts.submission.MapHazard;
import dev.driftline.contracts.submission.Method;
import dev.driftline.contracts.submission.SourcesHazard;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.hazard.source.ModelledMeasures;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The measures that a hazard map or a ShakeMap gives: those of its layers, and every period between two of them. */
public final class MappedMeasures {

    /** PGA counts as the spectral acceleration at this period, in seconds. */
    private static final double PERIOD_OF_PGA = 0.01;

    private final List<Measure> layers;

    /** The layers on either side of a period, and how far it is from the shorter to the longer, in logarithms. */
    public record Between(Measure shorter, Measure longer, double share) {}

    public MappedMeasures(List<Measure> layers) {
        this.layers = List.copyOf(layers);
    }

    /** Which measures a submission's hazard will have, as far as that does not depend on the site. Without a hazard, all. */
    public static Predicate<Measure> of(Submission submission, References references) {
        Hazard hazard = submission.hazard();
        Measure only = hazard == null ? null : hazard.measure();
        if (only != null) {
            return only::equals;
        }
        if (!(hazard instanceof MapHazard || hazard instanceof SourcesHazard)) {
            return im -> true;
        }
        if (submission.analysisOrDefault().methodOrDefault() == Method.INTENSITY_BINS) {
            return Measure.PGA::equals;
        }
        if (hazard instanceof SourcesHazard sources) {
            return references.view(
                    ReferenceKind.SOURCE_MODEL,
                    sources.model(),
                    ModelledMeasures.class,
                    data -> new ModelledMeasures((SourceModel) data))::gives;
        }
        return references.view(
                ReferenceKind.HAZARD_MAP,
                ((MapHazard) hazard).map(),
                MappedMeasures.class,
                data -> new MappedMeasures(
                        data instanceof CurveMap curves
                                ? curves.layers().stream()
                                        .map(CurveMap.Layer::im)
                                        .toList()
                                : List.of()))::gives;
    }

    boolean gives(Measure im) {
        return layers.contains(im) || around(im) != null;
    }

    /** The measure's own layer, or else the two around it. Empty if there are neither, since nothing is extrapolated. */
    public List<Measure> layersFor(Measure im) {
        if (layers.contains(im)) {
            return List.of(im);
        }
        Between between = around(im);
        return between == null ? List.of() : List.of(between.shorter(), between.longer());
    }

    /** Null unless the measure is a spectral acceleration with a layer on either side. */
    public @Nullable Between around(Measure im) {
        double period = period(im);
        Measure shorter = layers.stream()
                .filter(layer -> period(layer) <= period)
                .max(Comparator.comparingDouble(MappedMeasures::period))
                .orElse(null);
        Measure longer = layers.stream()
                .filter(layer -> period(layer) > period)
                .min(Comparator.comparingDouble(MappedMeasures::period))
                .orElse(null);
        return !im.spectral() || shorter == null || longer == null
                ? null
                : new Between(
                        shorter,
                        longer,
                        Math.log(period / period(shorter)) / Math.log(period(longer) / period(shorter)));
    }

    /** NaN for a measure that is not an acceleration. */
    private static double period(Measure im) {
        if (im.spectral()) {
            return Math.max(PERIOD_OF_PGA, im.period());
        }
        return im.equals(Measure.PGA) ? PERIOD_OF_PGA : Double.NaN;
    }
}
