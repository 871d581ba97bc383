package dev.driftline.contracts.reference;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an upload holds. The parts that its type does not have are absent. */
public record ReferenceSummary(
        @Doc("ntc-grid, hazard-curves, fragility, vulnerability, accelerogram or source-model.")
        String type,

        @Doc("The unit of each measure, as stored.") Map<String, String> units,

        @Doc("A hazard map's sites; the most of any measure.") @Nullable
        Integer sites,

        @Nullable List<String> limitStates,

        @Doc("The different ids of a set's functions, over all its models.") @Nullable
        Integer functions,

        @Doc("The rows of a set's consequences, over all kinds of loss.") @Nullable
        Integer consequences,

        @Doc("The taxonomies of a set's mapping.") @Nullable Integer taxonomies,
        @Doc("A record's number of values.") @Nullable Integer points,
        @Doc("A record's time step, in s.") @Nullable Double dt,
        @Doc("A record's peak, in g.") @Nullable Double pga,

        @Doc("The kinds of loss for which a set has a model or consequences, each with its measures. A fragility model"
                + " counts as structural.")
        @Nullable
        Map<String, List<String>> lossKinds,

        @Doc("The functions of a set, or the curves of a map, that cannot be used.") @Nullable
        Integer setAside,

        @Doc("A source model's sources, over all its files. Each row of a table of ruptures is one.") @Nullable
        Integer sources,

        @Doc("The tectonic regions of those sources.") @Nullable
        List<String> regions,

        @Doc("The ground-motion models of each region.") @Nullable
        Map<String, List<String>> gmms,

        @Doc("The km beyond which each region's ruptures are left out.") @Nullable
        Map<String, Double> maxDistances,

        @Doc("How a source model is computed.") SourceModel.@Nullable Settings settings) {

    /** A summary of anything but a source model. */
    public ReferenceSummary(
            String type,
            Map<String, String> units,
            @Nullable Integer sites,
            @Nullable List<String> limitStates,
            @Nullable Integer functions,
            @Nullable Integer consequences,
            @Nullable Integer taxonomies,
            @Nullable Integer points,
            @Nullable Double dt,
            @Nullable Double pga,
            @Nullable Map<String, List<String>> lossKinds,
            @Nullable Integer setAside) {
        this(
                type,
                units,
                sites,
                limitStates,
                functions,
                consequences,
                taxonomies,
                points,
                dt,
                pga,
                lossKinds,
                setAside,
                null,
                null,
                null,
                null,
                null);
    }

    /** A summary without kinds of loss, and with nothing set aside. */
    public ReferenceSummary(
            String type,
            Map<String, String> units,
            @Nullable Integer sites,
            @Nullable List<String> limitStates,
            @Nullable Integer functions,
            @Nullable Integer consequences,
            @Nullable Integer taxonomies,
            @Nullable Integer points,
            @Nullable Double dt,
            @Nullable Double pga) {
        this(type, units, sites, limitStates, functions, consequences, taxonomies, points, dt, pga, null, null);
    }

    public static ReferenceSummary of(ReferenceData data) {
        if (data instanceof Accelerogram motion) {
            Map<String, String> units = units(Stream.of(Measure.PGA));
            int points = motion.values().size();
            return new ReferenceSummary(
                    "accelerogram", units, null, null, null, null, null, points, motion.dt(), motion.peak());
        } else if (data instanceof NtcGrid grid) {
            return ofMap("ntc-grid", Stream.of(Measure.PGA), grid.nodes().size(), 0);
        } else if (data instanceof CurveMap map) {
            int sites =
                    map.layers().stream().mapToInt(CurveMap.Layer::sites).max().orElse(0);
            int setAside = map.layers().stream()
                    .mapToInt(layer -> size(layer.setAside()))
                    .sum();
            return ofMap("hazard-curves", map.layers().stream().map(CurveMap.Layer::im), sites, setAside);
        } else if (data instanceof SourceModel model) {
            return ofSources(model);
        }
        return ofSet((FragilitySet) data);
    }

    private static ReferenceSummary ofSources(SourceModel model) {
        int sources = model.files().stream()
                .flatMap(file -> file.sources().stream())
                .mapToInt(source -> source instanceof SeismicSource.RuptureTable table
                        ? table.ids().size()
                        : 1)
                .sum();
        Map<String, List<String>> gmms = new LinkedHashMap<>();
        Map<String, Double> distances = new LinkedHashMap<>();
        for (SourceModel.Region region : model.regions()) {
            gmms.put(
                    region.name(),
                    region.models().stream()
                            .map(SourceModel.GroundMotionBranch::model)
                            .distinct()
                            .toList());
            distances.put(region.name(), region.maxDistance());
        }
        return new ReferenceSummary(
                "source-model",
                Map.of(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                sources,
                List.copyOf(gmms.keySet()),
                gmms,
                distances,
                model.settings());
    }

    private static ReferenceSummary ofSet(FragilitySet set) {
        Map<String, List<String>> lossKinds = new LinkedHashMap<>();
        List<FragilitySet.Curves> curves = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        Set<String> taxonomies = new HashSet<>(set.mapping().keySet());
        int consequences = set.lossRatios().size();
        for (LossKind kind : LossKind.values()) {
            Map<String, FragilitySet.Curves> model = set.functionsOf(kind);
            boolean byDamage = !set.of(kind).rates().isEmpty()
                    || (!set.lossRatios().isEmpty() && LossKind.BUILDING.contains(kind));
            Collection<FragilitySet.Curves> used = (model.isEmpty() && byDamage ? set.functions() : model).values();
            if (!used.isEmpty()) {
                lossKinds.put(
                        kind.label(),
                        List.copyOf(units(used.stream().map(FragilitySet.Curves::im))
                                .keySet()));
            }
            curves.addAll(model.values());
            ids.addAll(model.keySet());
            taxonomies.addAll(set.of(kind).mapping().keySet());
            consequences += set.of(kind).rates().size();
        }
        boolean states = !set.limitStates().isEmpty();
        return new ReferenceSummary(
                states ? "fragility" : "vulnerability",
                units(curves.stream().map(FragilitySet.Curves::im)),
                null,
                states ? set.limitStates() : null,
                ids.size(),
                unlessZero(consequences),
                unlessZero(taxonomies.size()),
                null,
                null,
                null,
                lossKinds,
                unlessZero(size(set.setAside())));
    }

    private static ReferenceSummary ofMap(String type, Stream<Measure> measures, int sites, int setAside) {
        return new ReferenceSummary(
                type, units(measures), sites, null, null, null, null, null, null, null, null, unlessZero(setAside));
    }

    private static Map<String, String> units(Stream<Measure> measures) {
        return measures.collect(Collectors.toMap(Measure::name, Measure::unit, (first, same) -> first, TreeMap::new));
    }

    private static int size(@Nullable List<?> list) {
        return list == null ? 0 : list.size();
    }

    private static @Nullable Integer unlessZero(int count) {
        return count == 0 ? null : count;
    }
}
