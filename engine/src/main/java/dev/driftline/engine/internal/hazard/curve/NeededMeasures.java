package dev.driftline.engine.internal.hazard.curve;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.UploadedClass;
import dev.driftline.contracts.submission.CatalogStructure;
import dev.driftline.contracts.submission.Method;
import dev.driftline.contracts.submission.Structure;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.sets.SetFunctions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The measures in which a building needs curves, for a hazard that can give several. */
public final class NeededMeasures {
    private NeededMeasures() {}

    /** The structure's measures, the one that ranks it first, and then the retrofit's. Empty if it cannot say. */
    public static List<Measure> of(Submission building, References references, Predicate<Measure> given) {
        Measure own = building.structure().measure();
        Set<Measure> needed = new LinkedHashSet<>(
                own == null ? ofFunctions(building.structure(), building, references) : List.of(own));
        if (building.retrofit() != null && needed.stream().anyMatch(given)) {
            needed.addAll(ofFunctions(building.retrofit().structure(), building, references));
        }
        return List.copyOf(needed);
    }

    /**
     * Those of the measures that the building's method uses.
     *
     * @throws InvalidInput if the method is intensity-bins, and PGA is not among them
     */
    public static List<Measure> forMethod(List<Measure> measures, Submission building) {
        if (building.analysisOrDefault().methodOrDefault() != Method.INTENSITY_BINS) {
            return measures;
        }
        if (!measures.contains(Measure.PGA)) {
            throw InvalidInput.at(
                    "/analysis/method", "intensity-bins needs a hazard in PGA, but it is in " + measures.get(0));
        }
        return List.of(Measure.PGA);
    }

    /** None unless the structure is a class of an uploaded set. */
    private static List<Measure> ofFunctions(Structure structure, Submission building, References references) {
        UploadedClass named =
                structure instanceof CatalogStructure catalog ? UploadedClass.parse(catalog.name()) : null;
        return named == null
                ? List.of()
                : SetFunctions.of(named, references.fragilitySet(named.set()), building.exposure())
                        .measures();
    }
}
