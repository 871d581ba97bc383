package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A seismic source model: faults and zones, with the ground-motion models and settings that turn them into hazard. It
 * describes ruptures and does not list them. Units are km, degrees and events a year.
 *
 * @param files the sources, by the file that they came from
 * @param branches the logic tree of alternative source files; a lone file has one branch of weight 1
 * @param regions the logic tree of ground-motion models, with an entry for each tectonic region that a source names
 */
@JsonTypeName("source-model")
public record SourceModel(List<SourceFile> files, List<Branch> branches, List<Region> regions, Settings settings)
        implements ReferenceData {

    /** The sources of one file. Errors quote its name, unless that is empty. */
    public record SourceFile(String name, List<SeismicSource> sources) {}

    /**
     * One alternative model, whose sources are those of its files together.
     *
     * @param files places in {@link SourceModel#files}
     */
    public record Branch(String id, double weight, List<Integer> files) {}

    /**
     * A tectonic region.
     *
     * @param maxDistance ruptures that are farther from a site (Rrup) are left out
     * @param minMagnitude smaller ruptures are left out; null for none
     */
    public record Region(
            String name,
            List<GroundMotionBranch> models,
            double maxDistance,
            @Nullable Double minMagnitude) {}

    /**
     * One of a region's ground-motion models.
     *
     * @param model its name in logic trees, such as {@code BooreEtAl2014}
     * @param measureWeights weights that replace {@code weight} for a measure, by its {@link Measure#name}
     */
    public record GroundMotionBranch(
            String model, double weight, @Nullable Map<String, Double> measureWeights) {

        public double weightFor(Measure im) {
            return measureWeights == null ? weight : measureWeights.getOrDefault(im.name(), weight);
        }
    }

    /**
     * How the sources are cut into ruptures, and how shaking scatters.
     *
     * @param truncation the number of standard deviations at which scatter is cut, on both sides; null for no cut
     * @param referenceVs30 for a site that gives none; null for 760 m/s
     * @param modelsOverridden whether the upload's {@code gmm} replaced a logic tree, which every result then says
     */
    public record Settings(
            @Nullable Double truncation,
            double meshSpacing,
            double complexMeshSpacing,
            double areaSpacing,
            double binWidth,
            @Nullable Double referenceVs30,
            boolean modelsOverridden) {

        public static final double DEFAULT_MAX_DISTANCE = 300;
        public static final Settings DEFAULT = new Settings(3.0, 5, 5, 10, 0.1, null, false);
    }

    /** A model of one file, with one ground-motion model for every region and the default maximum distance. */
    public static SourceModel of(List<SeismicSource> sources, String groundMotionModel, Settings settings) {
        List<GroundMotionBranch> only = List.of(new GroundMotionBranch(groundMotionModel, 1, null));
        return new SourceModel(
                List.of(new SourceFile("", sources)),
                List.of(new Branch("only", 1, List.of(0))),
                sources.stream()
                        .map(SeismicSource::region)
                        .distinct()
                        .map(name -> new Region(name, only, Settings.DEFAULT_MAX_DISTANCE, null))
                        .toList(),
                settings);
    }

    @Override
    public ReferenceKind kind() {
        return ReferenceKind.SOURCE_MODEL;
    }

    @Override
    public long numbers() {
        return files.stream()
                .flatMap(file -> file.sources().stream())
                .mapToLong(SeismicSource::numbers)
                .sum();
    }
}
