package dev.driftline.engine.internal.hazard.groundmotion;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.engine.internal.hazard.groundmotion.BcHydro2016.Arc;
import dev.driftline.engine.internal.hazard.groundmotion.BcHydro2016.Branch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every ground-motion model that Driftline has. A new one needs a class, a table of coefficients and a line here. */
public final class GroundMotionModels {
    private static final List<GroundMotionModel> ALL = List.of(
            Boore2014.model(""),
            Boore2014.model("HighQ"),
            Boore2014.model("LowQ"),
            Akkar2014.model(),
            Bindi2011.model(),
            Sadigh1997.model(),
            Zhao2006.inCrust(),
            BcHydro2016.onInterface(Branch.CENTRAL, Arc.FORE),
            BcHydro2016.onInterface(Branch.LOW, Arc.FORE),
            BcHydro2016.onInterface(Branch.HIGH, Arc.FORE),
            BcHydro2016.onInterface(Branch.CENTRAL, Arc.BACK),
            Zhao2006.onInterface(),
            BcHydro2016.inSlab(Branch.CENTRAL, Arc.FORE),
            BcHydro2016.inSlab(Branch.LOW, Arc.FORE),
            BcHydro2016.inSlab(Branch.HIGH, Arc.FORE),
            BcHydro2016.inSlab(Branch.CENTRAL, Arc.BACK),
            Zhao2006.inSlab(),
            AtkinsonBoore2006.original(),
            AtkinsonBoore2006.modified2011());

    private GroundMotionModels() {}

    public static List<GroundMotionModel> all() {
        return ALL;
    }

    public static Optional<GroundMotionModel> find(String name) {
        return ALL.stream().filter(model -> model.name().equals(name)).findFirst();
    }

    /**
     * The model of a name.
     *
     * @throws Refusal {@code unknown-gmm}, with the models that could stand in
     */
    public static GroundMotionModel named(String name) {
        return find(name)
                .orElseThrow(() -> new Refusal(
                        "unknown-gmm", "Driftline has no ground-motion model '" + name + "'. " + standIns(name)));
    }

    /** The model that an earthquake takes unless it names one. */
    public static GroundMotionModel of(TectonicSetting setting) {
        return named(
                switch (setting) {
                    case ACTIVE_CRUST -> "BooreEtAl2014";
                    case SUBDUCTION_SLAB -> "AbrahamsonEtAl2015SSlab";
                    case SUBDUCTION_INTERFACE -> "AbrahamsonEtAl2015SInter";
                    case STABLE_CRUST -> "AtkinsonBoore2006Modified2011";
                });
    }

    /** Two sentences on what could replace an unknown model: the nearest in spelling, and those of each setting. */
    public static String standIns(String unknown) {
        String nearest = Nearest.to(
                        unknown, ALL.stream().map(GroundMotionModel::name).toList(), 1)
                .get(0);
        return Stream.of(TectonicSetting.values())
                .map(setting -> "for " + setting.label() + ", " + String.join(", ", namesOf(setting)))
                .collect(Collectors.joining("; ", "The nearest name is " + nearest + ". These could stand in: ", "."));
    }

    public static List<String> namesOf(TectonicSetting setting) {
        return ALL.stream()
                .filter(model -> model.setting() == setting)
                .map(GroundMotionModel::name)
                .toList();
    }
}
