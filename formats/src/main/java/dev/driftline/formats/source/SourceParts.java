package dev.driftline.formats.source;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.reference.SourceModel.Branch;
import dev.driftline.contracts.reference.SourceModel.GroundMotionBranch;
import dev.driftline.contracts.reference.SourceModel.SourceFile;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.text.Words;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the files and branches of a source model as they are read, and puts the model together. */
final class SourceParts {
    private static final int MOST_REGIONS = 100;
    private static final int LONGEST_REGION = 200;

    /** Gives the ground-motion models of regions, each of which comes with the id of a source in it. */
    interface GroundMotion {
        Map<String, List<GroundMotionBranch>> of(Map<String, String> regions);

        static GroundMotion only(String model) {
            List<GroundMotionBranch> branch = List.of(new GroundMotionBranch(model, 1, null));
            return regions -> regions.keySet().stream().collect(Collectors.toMap(region -> region, region -> branch));
        }
    }

    private final ReadContext context;
    private final List<SourceFile> files = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();

    SourceParts(ReadContext context) {
        this.context = context;
    }

    /** A file's place in the model. It is read only the first time, however many branches have it. */
    int file(String name, Supplier<List<SeismicSource>> read) {
        for (int i = 0; i < files.size(); i++) {
            if (files.get(i).name().equals(name)) {
                return i;
            }
        }
        files.add(new SourceFile(name, context.within(name, read)));
        return files.size() - 1;
    }

    void branch(String id, double weight, List<Integer> places) {
        if (Set.copyOf(places).size() < places.size()) {
            throw new UnreadableFile("The branch " + Problems.quote(id) + " of the logic tree names a file twice.");
        }
        branches.add(new Branch(id, weight, places));
    }

    /**
     * Makes the model.
     *
     * @param given the ground-motion models of the upload's own files; null if they have none
     */
    SourceModel build(JobSettings job, String jobName, @Nullable GroundMotion given) {
        Map<String, String> regions = regions();
        String override = context.options().sources().gmm();
        GroundMotion chosen = override != null ? GroundMotion.only(override) : given;
        if (chosen == null) {
            throw ReadOptions.badOption("Without a logic tree of ground-motion models, the option 'gmm' must name one,"
                    + " such as BooreEtAl2014. It is used for every region: " + Words.some(regions.keySet()) + ".");
        }
        Map<String, List<GroundMotionBranch>> models = chosen.of(regions);
        warnOfRepeatedIds();
        if (context.options().sources().areaSpacing() != null) {
            context.warnOfAny(
                    "own-spacing",
                    "The option 'areaSpacing' does not apply to the areas that give their own discretization: ",
                    sources()
                            .filter(source -> source instanceof SeismicSource.Area area && area.spacing() != null)
                            .map(SeismicSource::id));
        }
        return context.within(
                jobName,
                () -> new SourceModel(
                        List.copyOf(files),
                        List.copyOf(branches),
                        regions.keySet().stream()
                                .map(region -> job.region(region, models.getOrDefault(region, List.of())))
                                .toList(),
                        job.settings(override != null && given != null)));
    }

    private Stream<SeismicSource> sources() {
        return files.stream().flatMap(file -> file.sources().stream());
    }

    private Map<String, String> regions() {
        Map<String, String> regions = new LinkedHashMap<>();
        sources().forEach(source -> regions.putIfAbsent(source.region(), source.id()));
        if (regions.isEmpty()) {
            throw new UnreadableFile("The model holds no source.");
        } else if (regions.size() > MOST_REGIONS
                || regions.keySet().stream().anyMatch(name -> name.length() > LONGEST_REGION)) {
            throw new LimitExceeded("A source model may have at most " + MOST_REGIONS
                    + " tectonic regions, with names of at most " + LONGEST_REGION + " characters.");
        }
        return regions;
    }

    /** Two files of one branch with the same ids are often two versions of a model, which would count twice. */
    private void warnOfRepeatedIds() {
        branches.stream()
                .filter(branch -> branch.files().size() > 1)
                .map(branch -> {
                    Set<String> seen = new HashSet<>();
                    return branch.files().stream()
                            .flatMap(place -> files.get(place).sources().stream())
                            .filter(source -> !(source instanceof SeismicSource.RuptureTable))
                            .map(SeismicSource::id)
                            .filter(id -> !seen.add(id))
                            .toList();
                })
                .filter(repeated -> !repeated.isEmpty())
                .findFirst()
                .ifPresent(repeated -> context.warnOfAny(
                        "repeated-ids",
                        "Files whose sources are added up have the same ids, and each such source counts: ",
                        repeated.stream().distinct()));
    }
}
