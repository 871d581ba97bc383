package dev.driftline.formats.source;

import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.upload.ReadContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The elements and attributes that source models and logic trees may hold. It sees to it that the readers skip nothing in
 * silence. An element that they would not read is refused, and so is an attribute that needs mathematics which Driftline
 * lacks. Any other unknown attribute is collected for a warning, since OpenQuake ignores it too.
 *
 * <p>An instance serves one file.
 */
final class NrmlVocabulary {
    private static final int MOST_UNKNOWN = 100;

    private static final String SOURCE = "id name tectonicRegion tom mutex_weight";
    private static final String MFDS = " incrementalMFD arbitraryMFD truncGutenbergRichterMFD YoungsCoppersmithMFD";
    private static final String SCALING = " magScaleRel ruptAspectRatio";
    private static final String RECTANGLES = SCALING + " nodalPlaneDist hypoDepthDist";
    private static final String DEPTHS = " upperSeismoDepth lowerSeismoDepth";

    private static final String USE_FAULTS = "A simpleFaultSource or complexFaultSource could stand in";
    private static final String USE_RATES = "An incrementalMFD of its rates could stand in";
    private static final String USE_POISSON = "Independent sources with annual rates could stand in";

    /** What could stand in for each element or attribute of NRML that Driftline cannot compute. */
    private static final Map<String, String> STAND_INS = Map.ofEntries(
            Map.entry("kiteFaultSource", USE_FAULTS),
            Map.entry("kiteSurface", "A complexFaultGeometry could stand in"),
            Map.entry("griddedSurface", "A complexFaultGeometry or planarSurfaces could stand in"),
            Map.entry("multiFaultSource", "A characteristicFaultSource for each rupture could stand in"),
            Map.entry(
                    "nonParametricSeismicSource",
                    "It is not Poissonian. A characteristicFaultSource with an annual rate could stand in for each rupture"),
            Map.entry("taperedGutenbergRichterMFD", USE_RATES),
            Map.entry("alternativeCharacteristicMFD", USE_RATES),
            Map.entry("aspectRatioFunction", "One aspect ratio could stand in"),
            Map.entry("interior", "Polygons without holes could stand in"),
            Map.entry("slipRate", "An aValue could stand in"),
            Map.entry("occurrence_rate", "It makes a cluster. " + USE_POISSON),
            Map.entry("fixedDipFrac", "Without it, each rupture is centred on its hypocentre"));

    /** Attributes that may only have the value which leaves sources independent and Poissonian. */
    private static final Map<String, String> POISSONIAN = Map.of(
            "src_interdep", "indep",
            "rup_interdep", "indep",
            "cluster", "false",
            "tom", "PoissonTOM",
            "grp_probability", "1(\\.0*)?");

    private record Shape(List<String> attributes, List<String> children) {}

    private static final Shape TEXT = new Shape(List.of(), List.of());
    private static final Map<String, Shape> SHAPES = new HashMap<>();

    static {
        shape("sourceModel", "name id investigation_time start_time", "");
        shape("sourceGroup", "id name tectonicRegion srcs_weights " + String.join(" ", POISSONIAN.keySet()), "");
        shape("pointSource", SOURCE, "pointGeometry" + RECTANGLES + MFDS);
        shape("multiPointSource", SOURCE, "multiPointGeometry multiMFD" + RECTANGLES);
        shape("areaSource", SOURCE, "areaGeometry" + RECTANGLES + MFDS);
        shape("simpleFaultSource", SOURCE, "simpleFaultGeometry rake hypoList slipList hypoDepthDist" + SCALING + MFDS);
        shape("complexFaultSource", SOURCE, "complexFaultGeometry rake" + SCALING + MFDS);
        shape("characteristicFaultSource", SOURCE, "surface rake" + MFDS);

        shape("pointGeometry", "", "Point" + DEPTHS);
        shape("multiPointGeometry", "", "posList" + DEPTHS);
        shape("areaGeometry", "discretization", "Polygon" + DEPTHS);
        shape("simpleFaultGeometry", "", "LineString dip" + DEPTHS);
        shape("complexFaultGeometry", "", "faultTopEdge intermediateEdge faultBottomEdge");
        shape("faultTopEdge intermediateEdge faultBottomEdge", "", "LineString");
        shape("surface", "", "simpleFaultGeometry complexFaultGeometry planarSurface");
        shape("planarSurface", "strike dip", "topLeft topRight bottomLeft bottomRight");
        shape("topLeft topRight bottomLeft bottomRight", "lon lat depth", "");
        shape("Point", "", "pos");
        shape("Polygon", "", "exterior");
        shape("exterior", "", "LinearRing");
        shape("LinearRing LineString", "", "posList");

        shape("nodalPlaneDist", "", "nodalPlane");
        shape("nodalPlane", "probability strike dip rake", "");
        shape("hypoDepthDist", "", "hypoDepth");
        shape("hypoDepth", "probability depth", "");
        shape("hypoList", "", "hypo");
        shape("hypo", "alongStrike downDip weight", "");
        shape("slipList", "", "slip");
        shape("slip", "weight", "");

        shape("incrementalMFD", "minMag binWidth", "occurRates");
        shape("arbitraryMFD", "", "magnitudes occurRates");
        shape("truncGutenbergRichterMFD", "aValue bValue minMag maxMag", "");
        shape(
                "YoungsCoppersmithMFD",
                "minMag bValue binWidth characteristicMag characteristicRate totalMomentRate",
                "");
        shape(
                "multiMFD",
                "kind size",
                "min_mag max_mag a_val b_val bin_width occurRates magnitudes lengths char_mag char_rate total_moment_rate");

        shape("logicTreeBranchingLevel", "branchingLevelID", "logicTreeBranchSet");
        shape("logicTreeBranchSet", "branchSetID uncertaintyType applyToTectonicRegionType", "logicTreeBranch");
        shape("logicTreeBranch", "branchID", "uncertaintyModel uncertaintyWeight");
        shape("uncertaintyWeight", "imt", "");
    }

    private final Set<String> unknown = new TreeSet<>();

    private static void shape(String elements, String attributes, String children) {
        words(elements).forEach(name -> SHAPES.put(lower(name), new Shape(words(attributes), words(children))));
    }

    private static List<String> words(String text) {
        return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** Checks an element, and all that it holds. */
    void check(NrmlElement element) {
        Shape shape = SHAPES.getOrDefault(lower(element.name()), TEXT);
        element.attributes().forEach((name, value) -> checkAttribute(element, name, value, shape));
        for (NrmlElement child : element.children()) {
            requireAmong(child, shape.children());
            check(child);
        }
    }

    private void checkAttribute(NrmlElement element, String name, String value, Shape shape) {
        String lacking = lacking(name);
        if (lacking != null) {
            throw element.fault("has a " + lacking + ", which Driftline cannot compute. " + STAND_INS.get(lacking));
        } else if (POISSONIAN.containsKey(name) && !value.matches("(?i)|" + POISSONIAN.get(name))) {
            throw element.fault(
                    "has " + name + "=" + Problems.quote(value) + ", which Driftline cannot compute. " + USE_POISSON);
        } else if (shape.attributes().stream().noneMatch(name::equalsIgnoreCase) && unknown.size() < MOST_UNKNOWN) {
            unknown.add(name + " of <" + element.name() + ">");
        }
    }

    /** Refuses an element that is none of those that may stand in its place. */
    static void requireAmong(NrmlElement element, List<String> allowed) {
        if (allowed.stream().anyMatch(element::is)) {
            return;
        }
        String lacking = lacking(element.name());
        if (lacking != null) {
            throw element.fault("is something that Driftline cannot compute. " + STAND_INS.get(lacking));
        }
        throw element.fault("is not read here, and might change the hazard. "
                + (allowed.isEmpty()
                        ? "Only text may stand in its place"
                        : "The nearest known element is <"
                                + Nearest.to(element.name(), allowed, 1).get(0) + ">"));
    }

    /** NRML's own spelling of a name that Driftline cannot compute; null for any other name. */
    private static @Nullable String lacking(String name) {
        return STAND_INS.keySet().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(null);
    }

    void warnOfUnknown(ReadContext context) {
        context.warnOfAny("attributes-unused", "These attributes are not known, and not read: ", unknown.stream());
    }
}
