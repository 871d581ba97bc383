package dev.driftline.contracts.reference;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an upload holds. The parts that its type does not have are absent. */
public record ReferenceSummary(
        @Doc("ntc-grid, hazard-curves, fragility, vulnerability or accelerogram.")
        String type,

        @Doc("The unit of each measure, as stored.") Map<String, String> units,

        @Doc("A hazard map's sites; the most of any measure.") @Nullable
        Integer sites,

        @Nullable List<String> limitStates,
        @Nullable Integer functions,

        @Doc("The rows of a set's consequence table.") @Nullable
        Integer consequences,

        @Doc("The taxonomies of a set's mapping.") @Nullable Integer taxonomies,
        @Doc("A record's number of values.") @Nullable Integer points,
        @Doc("A record's time step, in s.") @Nullable Double dt,
        @Doc("A record's peak, in g.") @Nullable Double pga) {

    public static ReferenceSummary of(ReferenceData data) {
        if (data instanceof Accelerogram motion) {
            Map<String, String> units = units(Stream.of(Measure.PGA));
            int points = motion.values().size();
            return new ReferenceSummary(
                    "accelerogram", units, null, null, null, null, null, points, motion.dt(), motion.peak());
        } else if (data instanceof NtcGrid grid) {
            return ofMap("ntc-grid", Stream.of(Measure.PGA), grid.nodes().size());
        } else if (data instanceof CurveMap map) {
            int sites =
                    map.layers().stream().mapToInt(CurveMap.Layer::sites).max().orElse(0);
            return ofMap("hazard-curves", map.layers().stream().map(CurveMap.Layer::im), sites);
        }
        FragilitySet set = (FragilitySet) data;
        boolean states = !set.limitStates().isEmpty();
        return new ReferenceSummary(
                states ? "fragility" : "vulnerability",
                units(set.functions().values().stream().map(FragilitySet.Curves::im)),
                null,
                states ? set.limitStates() : null,
                set.functions().size(),
                set.lossRatios().isEmpty() ? null : set.lossRatios().size(),
                set.mapping().isEmpty() ? null : set.mapping().size(),
                null,
                null,
                null);
    }

    private static ReferenceSummary ofMap(String type, Stream<Measure> measures, int sites) {
        return new ReferenceSummary(type, units(measures), sites, null, null, null, null, null, null, null);
    }

    private static Map<String, String> units(Stream<Measure> measures) {
        return measures.collect(Collectors.toMap(Measure::name, Measure::unit, (first, same) -> first, TreeMap::new));
    }
}
