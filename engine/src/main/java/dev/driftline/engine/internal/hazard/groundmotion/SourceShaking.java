package dev.driftline.engine.internal.hazard.groundmotion;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.earthquake.Mechanism;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.contracts.reassessment.Caveat;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Distance;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One earthquake's shaking before any map, by the ground-motion model that it names or that suits its setting. Make one
 * for each batch of sites: it is not thread-safe. An unknown model throws a {@code Refusal}.
 */
public final class SourceShaking {
    /** In m/s. */
    public static final double DEFAULT_VS30 = 760;

    /** In km. An earthquake of no stated setting that is deeper is taken to be in a slab. */
    private static final double DEEPEST_CRUSTAL = 50;

    private static final double LIKELY_INTERFACE_MAGNITUDE = 8;

    private final Earthquake event;
    private final GroundMotionModel model;
    private final Worden2012 intensity;
    private final double rake;
    private final double depth;
    private final UnitVector epicentre;
    private final SourceDistance outline;
    private final @Nullable RuptureDistance surface;
    private final Map<Measure, Optional<Attenuation>> attenuations = new HashMap<>();

    public SourceShaking(Earthquake event) {
        this.event = event;
        model = modelOf(event);
        intensity = Worden2012.after(model);
        rake = rakeOf(requireNonNullElse(event.mechanism(), Mechanism.UNSPECIFIED));
        depth = requireNonNullElse(event.depth(), typicalDepth(model.setting()));
        epicentre = UnitVector.of(event.lat(), event.lon());
        outline = SourceDistance.of(event);
        surface = event.rupture() == null || model.distance() != Distance.RRUP
                ? null
                : RuptureDistance.of(event.rupture()).orElse(null);
    }

    /** The model that the earthquake names, or else that of its setting, which its depth decides if it states none. */
    public static GroundMotionModel modelOf(Earthquake event) {
        if (event.gmm() != null) {
            return GroundMotionModels.named(event.gmm());
        }
        boolean deep = event.depth() != null && event.depth() > DEEPEST_CRUSTAL;
        return GroundMotionModels.of(requireNonNullElse(
                event.setting(), deep ? TectonicSetting.SUBDUCTION_SLAB : TectonicSetting.ACTIVE_CRUST));
    }

    /** How many km from the rupture's outline, or else the epicentre, the earthquake's footprint ends. */
    public static double reachOf(Earthquake event) {
        return modelOf(event).ranges().farthest();
    }

    static double rakeOf(Mechanism mechanism) {
        return switch (mechanism) {
            case STRIKE_SLIP -> 0;
            case REVERSE -> 90;
            case NORMAL -> -90;
            case UNSPECIFIED -> Attenuation.UNKNOWN_RAKE;
        };
    }

    private static double typicalDepth(TectonicSetting setting) {
        return switch (setting) {
            case ACTIVE_CRUST, STABLE_CRUST -> 10;
            case SUBDUCTION_INTERFACE -> 25;
            case SUBDUCTION_SLAB -> 60;
        };
    }

    public GroundMotionModel model() {
        return model;
    }

    /** The distance that the model reads, in km; NaN for a site outside the footprint. */
    public double distance(double lat, double lon) {
        double rjb = outline.to(lat, lon);
        if (rjb > model.ranges().farthest()) {
            return Double.NaN;
        }
        return switch (model.distance()) {
            case RJB -> rjb;
            case RRUP -> surface == null ? atDepth(rjb) : surface.to(lat, lon);
            case RHYPO -> atDepth(event.rupture() == null ? rjb : epicentre.kilometresTo(UnitVector.of(lat, lon)));
        };
    }

    private double atDepth(double across) {
        return Math.sqrt(across * across + depth * depth);
    }

    /** The shaking at a {@link #distance}; empty if the model lacks the measure. MMI and its σ are in its own units. */
    public Optional<GroundMotion> at(Measure measure, double km, @Nullable Double vs30) {
        boolean converted = measure.equals(Measure.MMI);
        Attenuation attenuation = attenuations
                .computeIfAbsent(converted ? intensity.measure() : measure, model::attenuation)
                .orElse(null);
        if (attenuation == null) {
            return Optional.empty();
        }
        double soil = vs30 == null ? DEFAULT_VS30 : vs30;
        double lnMedian = attenuation.lnMedian(event.magnitude(), rake, depth, km, soil);
        double sigma = attenuation.sigma(event.magnitude(), km, soil);
        return Optional.of(
                converted
                        ? new GroundMotion(intensity.intensity(lnMedian), intensity.sigma(lnMedian, sigma))
                        : new GroundMotion(Math.exp(lnMedian), sigma));
    }

    /** What was assumed or extrapolated at one site, as the bits of {@link Caveat}. */
    public int caveats(double km, @Nullable Double vs30) {
        int far = km > model.ranges().farthest() ? Caveat.DISTANCE_OUTSIDE_MODEL.bit() : 0;
        if (vs30 == null) {
            return far | Caveat.DEFAULT_VS30.bit();
        }
        return model.ranges().vs30().holds(vs30) ? far : far | Caveat.VS30_OUTSIDE_MODEL.bit();
    }

    /** What holds for every site. */
    public List<Warning> warnings() {
        Notes notes = new Notes();
        notes.warn(
                "estimated-shaking",
                "There is no ShakeMap yet: shaking is estimated by " + model.name() + ", out to "
                        + Math.round(model.ranges().farthest()) + " km, and any MMI from its " + intensity.measure()
                        + ".");
        warnOfSetting(notes);
        warnOfAssumptions(notes);
        Span magnitudes = model.ranges().magnitudeAt(rake);
        if (!magnitudes.holds(event.magnitude())) {
            notes.warn(
                    "magnitude-outside-model",
                    model.name() + " is extrapolated: magnitude " + event.magnitude() + " is outside "
                            + magnitudes.min() + " to " + magnitudes.max() + ".");
        }
        Span depths = model.ranges().depth();
        if (!depths.holds(Math.max(depth, 0))) {
            notes.warn(
                    "depth-outside-model",
                    model.name() + " is for earthquakes " + depths.min() + " to " + depths.max()
                            + " km deep, but this one is " + depth + " km deep.");
        }
        return notes.warnings();
    }

    private void warnOfSetting(Notes notes) {
        if (event.setting() == null && event.gmm() == null) {
            boolean great =
                    model.setting() == TectonicSetting.ACTIVE_CRUST && event.magnitude() >= LIKELY_INTERFACE_MAGNITUDE;
            notes.warn(
                    "assumed-setting",
                    "Took the tectonic setting as " + model.setting().label()
                            + (event.depth() == null
                                    ? ", since the depth is not known."
                                    : ", from the depth of " + depth + " km.")
                            + (great
                                    ? " Most earthquakes of this size are subduction-interface: if this one is, give that as its setting."
                                    : " If it is another, give the source's setting."));
        } else if (event.setting() != null && event.setting() != model.setting()) {
            notes.warn(
                    "setting-outside-model",
                    "Used " + model.name() + " as asked, but it is for "
                            + model.setting().label() + ", and the source's setting is "
                            + event.setting().label() + ".");
        }
    }

    private void warnOfAssumptions(Notes notes) {
        if (event.rupture() == null && model.distance() != Distance.RHYPO) {
            notes.warn(
                    "point-source",
                    "Distances are to the " + (model.distance() == Distance.RJB ? "epicentre" : "hypocentre")
                            + ", which understates the shaking along a large rupture.");
        } else if (model.distance() == Distance.RRUP && surface == null) {
            notes.warn(
                    "default-rupture-depth",
                    "Not every position of the rupture has a depth in km: took all of it to lie at the hypocentre's depth.");
        }
        boolean needsDepth = model.reads(Input.DEPTH) || (model.distance() != Distance.RJB && surface == null);
        if (event.depth() == null && needsDepth) {
            notes.warn("default-depth", "Took the hypocentre's depth as " + depth + " km.");
        }
        if (event.mechanism() == null && model.reads(Input.RAKE)) {
            notes.warn("default-mechanism", "Took the mechanism as unspecified.");
        }
    }
}
