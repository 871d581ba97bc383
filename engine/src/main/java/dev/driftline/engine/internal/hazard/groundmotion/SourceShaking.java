package dev.driftline.engine.internal.hazard.groundmotion;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.earthquake.Mechanism;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One event's shaking before any map, by a ground-motion model. Make one for each batch of sites: it is not thread-safe. */
public final class SourceShaking {
    /** Farther than this many km from the source, a site is outside the event. */
    public static final double REACH = 300;

    /** In m/s. */
    public static final double DEFAULT_VS30 = 760;

    private static final double DEEPEST_CRUSTAL = 35;
    private static final Warning NO_VS30 =
            new Warning("default-vs30", "Took Vs30 as 760 m/s where a building has none.");
    private static final Warning ODD_VS30 =
            new Warning("vs30-outside-model", "BSSA14 is extrapolated where Vs30 is outside 150 to 1500 m/s.");

    private final GroundMotionModel model = GroundMotionModels.named("BooreEtAl2014");
    private final Earthquake event;
    private final Mechanism mechanism;
    private final SourceDistance distance;
    private final Map<Measure, Optional<Attenuation>> attenuations = new HashMap<>();

    public SourceShaking(Earthquake event) {
        this.event = event;
        this.mechanism = requireNonNullElse(event.mechanism(), Mechanism.UNSPECIFIED);
        this.distance = SourceDistance.of(event);
    }

    /** In km, to the rupture's outline or else the epicentre. Compare it with {@link #REACH}. */
    public double distance(double lat, double lon) {
        return distance.to(lat, lon);
    }

    /** The shaking at a {@link #distance}; empty if the model lacks the measure. */
    public Optional<GroundMotion> at(Measure measure, double km, @Nullable Double vs30) {
        double soil = requireNonNullElse(vs30, DEFAULT_VS30);
        double rake = rakeOf(mechanism);
        return attenuations
                .computeIfAbsent(measure, model::attenuation)
                .map(attenuation -> new GroundMotion(
                        Math.exp(attenuation.lnMedian(event.magnitude(), rake, 0, km, soil)),
                        attenuation.sigma(event.magnitude(), km, soil)));
    }

    static double rakeOf(Mechanism mechanism) {
        return switch (mechanism) {
            case STRIKE_SLIP -> 0;
            case REVERSE -> 90;
            case NORMAL -> -90;
            case UNSPECIFIED -> Attenuation.UNKNOWN_RAKE;
        };
    }

    /** What was assumed of a site's soil, if anything. */
    public static Optional<Warning> siteWarning(@Nullable Double vs30) {
        if (vs30 == null) {
            return Optional.of(NO_VS30);
        }
        return vs30 < 150 || vs30 > 1500 ? Optional.of(ODD_VS30) : Optional.empty();
    }

    /** What holds for every site. */
    public List<Warning> warnings() {
        Notes notes = new Notes();
        notes.warn("estimated-shaking", "There is no ShakeMap yet: shaking is estimated by BSSA14, out to 300 km.");
        if (event.rupture() == null) {
            notes.warn(
                    "point-source",
                    "Distances are to the epicentre, which understates the shaking along a large rupture.");
        }
        if (event.mechanism() == null) {
            notes.warn("default-mechanism", "Took the mechanism as unspecified.");
        }
        double largest = mechanism == Mechanism.NORMAL ? 7 : 8.5;
        if (event.magnitude() < 3 || event.magnitude() > largest) {
            notes.warn(
                    "magnitude-outside-model",
                    "BSSA14 is extrapolated: magnitude " + event.magnitude() + " is outside 3.0 to " + largest + ".");
        }
        if (event.depth() != null && event.depth() > DEEPEST_CRUSTAL) {
            notes.warn(
                    "depth-outside-model",
                    "BSSA14 is for shallow crustal earthquakes and ignores depth, but this one is " + event.depth()
                            + " km deep.");
        }
        return notes.warnings();
    }
}
