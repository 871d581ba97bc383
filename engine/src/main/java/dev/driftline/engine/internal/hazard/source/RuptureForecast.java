package dev.driftline.engine.internal.hazard.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/**
 * Every rupture of a source model, source by source. Building it checks the model and counts the ruptures, but makes
 * none of them. It is immutable, and many threads may share it.
 */
public final class RuptureForecast {
    static final double FINEST_SPACING = 0.01;
    static final double WIDEST_SPACING = 1000;

    /**
     * A source with some rate.
     *
     * @param file its place in the model's files
     * @param weight of the branches that hold its file. Its rates times this are the logic tree's mean.
     */
    public record Source(String id, String name, int file, double weight, TectonicRegion region, RuptureSet ruptures) {

        /** False only if no rupture is within the region's maximum distance. */
        public boolean reaches(UnitVector site) {
            return ruptures.bounds().reaches(site, region.maxDistance());
        }

        /**
         * Reports the ruptures within that distance, at their rates without the weight.
         *
         * @throws CancellationException if the thread has been interrupted
         */
        public void visit(UnitVector site, Visit.Sink sink) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The hazard calculation was interrupted.");
            }
            ruptures.visit(new Visit(site, region.maxDistance(), region.distances(), sink));
        }
    }

    private final SourceModel.Settings settings;
    private final Map<String, TectonicRegion> regions = new LinkedHashMap<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final ModelledMeasures measures;
    private final long mostRuptures;
    private int givenSources;
    private long ruptures;

    private RuptureForecast(SourceModel model, long mostRuptures) {
        this.mostRuptures = mostRuptures;
        settings = model.settings();
        checkSettings();
        double[] weights = fileWeights(model);
        findRegions(model);
        measures = new ModelledMeasures(model);
        Mesher mesher = new Mesher(settings);
        List<String> idle = new ArrayList<>();
        for (int file = 0; file < weights.length; file++) {
            for (SeismicSource source : model.files().get(file).sources()) {
                TectonicRegion region = requireNonNull(regions.get(source.region()));
                RuptureSet set = counted(source, model.files().get(file), region, mesher);
                givenSources += source instanceof SeismicSource.RuptureTable table
                        ? table.ids().size()
                        : 1;
                if (set.totalRate() * weights[file] > 0) {
                    sources.add(new Source(source.id(), source.name(), file, weights[file], region, set));
                } else {
                    idle.add(source.id());
                }
            }
        }
        Require.that(!sources.isEmpty(), "The model has no source with a rate above zero.");
        if (!idle.isEmpty()) {
            warnings.add(new Warning(
                    "idle-sources",
                    idle.size() + " source(s) add nothing, such as " + Problems.quote(idle.get(0))
                            + ": their rates or weights are zero, or their magnitudes are below the minimum."));
        }
    }

    /**
     * Checks a model and prepares its sources.
     *
     * @throws Refusal {@code unknown-gmm}, {@code mesh-too-coarse} or {@code unusable-source-model}, with the file and
     *     the source at fault
     */
    public static RuptureForecast of(SourceModel model) {
        return of(model, Long.MAX_VALUE);
    }

    /** Also refuses a model with more ruptures than a limit. */
    public static RuptureForecast of(SourceModel model, long mostRuptures) {
        return new RuptureForecast(model, mostRuptures);
    }

    private void checkSettings() {
        Require.within("The truncation", requireNonNullElse(settings.truncation(), 0.0), 0, 1000);
        Require.within("The meshSpacing", settings.meshSpacing(), FINEST_SPACING, WIDEST_SPACING);
        Require.within("The spacing of complex faults", settings.complexMeshSpacing(), FINEST_SPACING, WIDEST_SPACING);
        Require.within("The areaSpacing", settings.areaSpacing(), FINEST_SPACING, WIDEST_SPACING);
        Require.within("The binWidth", settings.binWidth(), 0.001, Magnitudes.LARGEST);
        Require.within("The reference Vs30", requireNonNullElse(settings.referenceVs30(), 760.0), 10, 10_000);
    }

    private static double[] fileWeights(SourceModel model) {
        Require.sumToOne(
                "The weights of the source files' branches",
                model.branches().stream()
                        .mapToDouble(SourceModel.Branch::weight)
                        .toArray());
        double[] weights = new double[model.files().size()];
        for (SourceModel.Branch branch : model.branches()) {
            String name = "Branch " + Problems.quote(branch.id());
            Require.that(Set.copyOf(branch.files()).size() == branch.files().size(), name + " names a file twice.");
            for (int file : branch.files()) {
                Require.that(file >= 0 && file < weights.length, name + " names a file that the model lacks.");
                weights[file] += branch.weight();
            }
        }
        return weights;
    }

    /** Looks up the regions that sources name, and refuses every missing ground-motion model at once. */
    private void findRegions(SourceModel model) {
        Map<String, SourceModel.Region> given = new LinkedHashMap<>();
        for (SourceModel.Region region : model.regions()) {
            Require.that(
                    given.put(region.name(), region) == null,
                    "Region " + Problems.quote(region.name()) + " is given twice.");
        }
        Map<String, SourceModel.Region> used = new LinkedHashMap<>();
        Map<String, String> missing = new LinkedHashMap<>();
        for (SourceModel.SourceFile file : model.files()) {
            for (SeismicSource source : file.sources()) {
                SourceModel.Region region = given.get(source.region());
                if (region == null || region.models().isEmpty()) {
                    throw Require.refusal(where(file, source) + "its region " + Problems.quote(source.region())
                            + " has no ground-motion model. Add one to the logic tree, or give gmm.");
                }
                if (used.put(region.name(), region) == null) {
                    region.models().stream()
                            .map(SourceModel.GroundMotionBranch::model)
                            .filter(name -> GroundMotionModels.find(name).isEmpty())
                            .forEach(name -> missing.putIfAbsent(name, source.id()));
                }
            }
        }
        if (!missing.isEmpty()) {
            throw new Refusal(
                    "unknown-gmm",
                    missing.entrySet().stream()
                                    .map(entry -> Problems.quote(entry.getKey()) + " (source "
                                            + Problems.quote(entry.getValue()) + ")")
                                    .collect(Collectors.joining(", ", "Driftline has no ground-motion model ", ". "))
                            + GroundMotionModels.standIns(
                                    missing.keySet().iterator().next())
                            + " Give gmm to use one of them in every region.");
        }
        used.values().forEach(region -> regions.put(region.name(), TectonicRegion.of(regions.size(), region)));
    }

    private RuptureSet counted(
            SeismicSource source, SourceModel.SourceFile file, TectonicRegion region, Mesher mesher) {
        try {
            RuptureSet set =
                    ruptures(source, new Magnitudes.Binning(settings.binWidth(), region.minMagnitude()), mesher);
            ruptures += set.size();
            Require.that(
                    ruptures <= mostRuptures,
                    "with this source, the model passes the limit of " + mostRuptures
                            + " ruptures. Give a larger meshSpacing," + " areaSpacing or binWidth.");
            return set;
        } catch (Refusal e) {
            throw new Refusal(e.code(), where(file, source) + e.detail());
        }
    }

    private RuptureSet ruptures(SeismicSource source, Magnitudes.Binning binning, Mesher mesher) {
        if (source instanceof SeismicSource.Points points) {
            return new PointRuptures(points, binning);
        } else if (source instanceof SeismicSource.Area area) {
            AreaRuptures set = new AreaRuptures(area, settings.areaSpacing(), binning);
            mesher.reserve(2.0 * set.runs());
            return set;
        } else if (source instanceof SeismicSource.Fault fault) {
            return new FloatingRuptures(fault, mesher, binning, mostRuptures - ruptures);
        } else if (source instanceof SeismicSource.Characteristic fault) {
            return new CharacteristicRuptures(fault, mesher, binning);
        }
        return new TableRuptures((SeismicSource.RuptureTable) source, binning.smallest());
    }

    private static String where(SourceModel.SourceFile file, SeismicSource source) {
        return "Source " + Problems.quote(source.id()) + (file.name().isEmpty() ? "" : " of " + file.name()) + ": ";
    }

    public SourceModel.Settings settings() {
        return settings;
    }

    /** In the model's order. Those that can have no earthquake are left out. */
    public List<Source> sources() {
        return Collections.unmodifiableList(sources);
    }

    /** Those that a source names. */
    public List<TectonicRegion> regions() {
        return List.copyOf(regions.values());
    }

    /** How many sources the model gives. Each row of a table of ruptures is one. */
    public int givenSources() {
        return givenSources;
    }

    public boolean gives(Measure im) {
        return measures.gives(im);
    }

    public long ruptures() {
        return ruptures;
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }
}
