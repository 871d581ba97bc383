package dev.driftline.engine.internal.portfolio.shaking;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.hazard.groundmotion.Attenuation;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import dev.driftline.engine.internal.portfolio.messages.DrawnEvents;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** What a source model's shaking depends on, whatever the event: its ground-motion models and settings. It belongs to one thread. */
public final class SourceSetting {

    /** Soils are shared on ladders of Vs30 with these steps in its logarithm. The coarsest that serves is taken. */
    private static final double[] SOIL_STEPS = {0.4, 0.2, 0.1};

    /** A shared soil must give a site's median within this, in its logarithm. */
    private static final double SOIL_TOLERANCE = 0.005;

    /** The magnitudes and distances at which that is checked: strong shaking, where soils soften, and weak. */
    private static final double[][] PROBES = {{7, 8}, {5.5, 40}};

    /** Scatter beyond this many deviations is not looked for when events are passed over. */
    private static final double WIDEST_SCORE = 5;

    /** A site's shaking as a mean of that on two soils, in logarithms. */
    record Soils(double lower, double upper, double upperShare) {
        static Soils exactly(double vs30) {
            return new Soils(vs30, vs30, 0);
        }
    }

    private final List<SourceModel.Region> regions;
    private final SourceModel.Settings settings;
    private final Map<Measure, List<GroundMotionModel>> models = new HashMap<>();
    private final Map<Measure, Boolean> given = new HashMap<>();
    private final Map<Measure, List<Attenuation>> attenuations = new HashMap<>();

    public SourceSetting(DrawnEvents events) {
        regions = events.regions();
        settings = events.settings();
    }

    /** Whether every ground-motion model that has a weight for a measure gives it. */
    public boolean gives(Measure measure) {
        return given.computeIfAbsent(
                measure, first -> modelsFor(measure).stream().allMatch(model -> Motion.gives(model, measure)));
    }

    /** Whether the setting {@code between} splits the deviation of a measure. */
    public boolean assumesSplit(Measure measure) {
        return modelsFor(measure).stream().anyMatch(model -> !Motion.splits(model, measure));
    }

    /** In m/s, for a building that gives none. */
    public double defaultVs30() {
        return requireNonNullElse(settings.referenceVs30(), SourceShaking.DEFAULT_VS30);
    }

    /** The most deviations by which shaking is taken to pass its median. */
    double widestScore() {
        return Math.min(WIDEST_SCORE, requireNonNullElse(settings.truncation(), WIDEST_SCORE));
    }

    /** Soils of the ladder, if they serve. Beside a step between a model's site classes, only one of them or neither does. */
    Soils shared(double vs30, List<Measure> measures) {
        List<Measure> known = measures.stream().filter(this::gives).toList();
        for (double step : SOIL_STEPS) {
            // Models bend or step at the usual reference, so it is a rung.
            double rung = Math.log(vs30 / SourceShaking.DEFAULT_VS30) / step;
            double lower = SourceShaking.DEFAULT_VS30 * Math.exp(Math.floor(rung) * step);
            double upper = SourceShaking.DEFAULT_VS30 * Math.exp((Math.floor(rung) + 1) * step);
            for (Soils soils : List.of(
                    new Soils(lower, upper, rung - Math.floor(rung)), Soils.exactly(lower), Soils.exactly(upper))) {
                if (known.stream().allMatch(measure -> serves(soils, vs30, measure))) {
                    return soils;
                }
            }
        }
        return Soils.exactly(vs30);
    }

    private boolean serves(Soils soils, double vs30, Measure measure) {
        List<Attenuation> all = attenuations.computeIfAbsent(
                measure,
                first -> modelsFor(measure).stream()
                        .map(model -> Motion.attenuationFor(model, measure).orElseThrow())
                        .toList());
        for (Attenuation model : all) {
            for (double[] probe : PROBES) {
                DoubleUnaryOperator median = soil -> model.lnMedian(probe[0], 0, 10, probe[1], soil);
                double mean = (1 - soils.upperShare()) * median.applyAsDouble(soils.lower())
                        + soils.upperShare() * median.applyAsDouble(soils.upper());
                if (Math.abs(mean - median.applyAsDouble(vs30)) > SOIL_TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }

    private List<GroundMotionModel> modelsFor(Measure measure) {
        return models.computeIfAbsent(
                measure,
                first -> regions.stream()
                        .flatMap(region -> region.models().stream())
                        .filter(branch -> branch.weightFor(measure) > 0)
                        .map(SourceModel.GroundMotionBranch::model)
                        .distinct()
                        .map(GroundMotionModels::named)
                        .toList());
    }
}
