package dev.driftline.engine.internal.portfolio.messages;

import dev.driftline.contracts.analysis.AnalysisRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to cut an analysis into tasks, and to merge their sums.
 *
 * @param chunkSizes the number of buildings in each chunk
 * @param cells the sets of buildings whose losses are added up event by event
 * @param layers the number of policy layers; null if the portfolio has no terms above single buildings
 * @param tables whether each building's figures are wanted
 * @param tailYears null in the first pass. In the second, the years that make up each of the result's tails.
 */
public record AnalysisPlan(
        AnalysisRequest request,
        List<Integer> chunkSizes,
        List<Cell> cells,
        @Nullable Integer layers,
        boolean tables,
        @Nullable List<List<Integer>> tailYears) {

    private static final long MOST_LAYER_EVENTS = 1_000_000;

    /**
     * The buildings of one group that have one currency.
     *
     * @param group null unless the analysis is grouped
     * @param currency null for buildings without an exposure
     * @param exposed their value, whether or not they can be included
     * @param occupants their people
     */
    public record Cell(@Nullable String group, @Nullable String currency, double exposed, double occupants) {}

    /** Whether each layer's loss in each event is kept. If not, only its moments are. */
    public static boolean keepsLayersByEvent(int layers, int events) {
        return (long) layers * events <= MOST_LAYER_EVENTS;
    }

    public long buildings() {
        return chunkSizes.stream().mapToLong(Integer::longValue).sum();
    }

    public AnalysisPlan withTailYears(List<List<Integer>> years) {
        return new AnalysisPlan(request, chunkSizes, cells, layers, tables, years);
    }
}
