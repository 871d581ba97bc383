package dev.driftline.engine.internal.portfolio;

import static java.util.Objects.requireNonNull;

import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.EventRows;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.Series;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** The sums of an analysis's tasks, added up. The order of the parts, and a part that comes twice, change nothing. */
final class MergedSums {

    private record Row(Series.Table table, int owner, Perspective perspective, int tail) {}

    /** The parts that have come of one pass. */
    private static final class Pass {
        final Map<Integer, BitSet> partsByTask = new HashMap<>();
        int tasks = -1;
        int finished;

        boolean isNew(TaskSums sums) {
            BitSet parts = partsByTask.computeIfAbsent(sums.task(), first -> new BitSet());
            if (parts.get(sums.part())) {
                return false;
            }
            parts.set(sums.part());
            tasks = sums.tasks();
            finished += parts.cardinality() == sums.parts() ? 1 : 0;
            return true;
        }
    }

    private final AnalysisPlan plan;
    private final Pass firstPass = new Pass();
    private final Pass tailPass = new Pass();
    private final Map<Row, double[]> rows = new HashMap<>();
    private final SortedMap<Integer, ChunkReport> reports = new TreeMap<>();
    private final SortedMap<Integer, EventRows> eventRows = new TreeMap<>();
    private final Set<Integer> layerBatches = new TreeSet<>();
    private int events;

    MergedSums(AnalysisPlan plan) {
        this.plan = plan;
    }

    void add(TaskSums sums) {
        if (!(sums.tail() ? tailPass : firstPass).isNew(sums)) {
            return;
        }
        events = sums.events();
        sums.reports().forEach(report -> reports.put(report.chunk(), report));
        sums.eventRows().forEach(listed -> eventRows.put(listed.first(), listed));
        for (Series series : sums.series()) {
            boolean tail = series.table() == Series.Table.TAIL;
            double[] row = rows.computeIfAbsent(
                    new Row(series.table(), series.owner(), series.perspective(), tail ? series.first() : 0),
                    first -> new double[length(first.table(), first.owner())]);
            int start = tail ? 0 : series.first();
            for (int i = 0; i < series.values().size(); i++) {
                row[start + i] += series.values().get(i);
            }
            if (series.table() == Series.Table.LAYER_MOMENTS) {
                layerBatches.add(series.owner());
            }
        }
    }

    boolean complete(boolean tail) {
        Pass pass = tail ? tailPass : firstPass;
        return pass.finished == pass.tasks;
    }

    int events() {
        return events;
    }

    /** In the order of the chunks. */
    Collection<ChunkReport> reports() {
        return reports.values();
    }

    /** In the order of the events. */
    Collection<EventRows> eventRows() {
        return eventRows.values();
    }

    /** Do not change the array. */
    double[] row(Series.Table table, int owner, Perspective perspective) {
        return row(new Row(table, owner, perspective, 0));
    }

    double[] tail(int chunk, int tail) {
        return row(new Row(Series.Table.TAIL, chunk, Perspective.GROUND_UP, tail));
    }

    /** Over all events, a layer's losses raised to the power 1 or 2. */
    double layerSum(int layer, Perspective perspective, int power) {
        double sum = 0;
        for (int batch : layerBatches) {
            double[] row = rows.get(new Row(Series.Table.LAYER_MOMENTS, batch, perspective, 0));
            sum += row == null ? 0 : row[2 * layer + power - 1];
        }
        return sum;
    }

    private double[] row(Row key) {
        double[] row = rows.get(key);
        return row == null ? new double[length(key.table(), key.owner())] : row;
    }

    private int length(Series.Table table, int owner) {
        return switch (table) {
            case CELL_BY_EVENT, LAYER_BY_EVENT -> events;
            case BUILDINGS, TAIL -> plan.chunkSizes().get(owner);
            case LAYER_MOMENTS -> 2 * requireNonNull(plan.layers(), "layers");
        };
    }
}
