package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import dev.driftline.engine.internal.portfolio.messages.EventRows;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.Series;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The sums of one task, as they are added up, and then as parts of under 900 kB. It belongs to one thread. */
final class SumSheet {

    /** A cell's sum in one event stays exact up to this many doublings of its value. */
    private static final int CELL_HEADROOM = 6;

    private static final int LONGEST_SERIES = 16_384;
    private static final int PART_BYTES = 800_000;

    private record Key(Series.Table table, int owner, Perspective perspective, int first) {}

    private final AnalysisTask task;
    private final Map<Key, double[]> rows = new LinkedHashMap<>();
    private final List<ChunkReport> reports = new ArrayList<>();
    private final int buildingHeadroom;

    SumSheet(AnalysisTask task) {
        this.task = task;
        buildingHeadroom = 2 + Integer.SIZE - Integer.numberOfLeadingZeros(task.events());
    }

    /** Rounds a loss to a whole number of units. */
    static double rounded(double loss, double unit) {
        return Math.rint(loss / unit) * unit;
    }

    /** The unit of a cell's sums. */
    double cellUnit(int cell, Perspective perspective) {
        return unit(task.scales().get(2 * cell + (perspective == Perspective.DEATHS ? 1 : 0)), CELL_HEADROOM);
    }

    /** The unit of the sums, over all events, of a building with this value or these people. */
    double buildingUnit(double amount) {
        return unit(amount, buildingHeadroom);
    }

    /** A row that starts as zeros, and is sent as a {@link Series} unless it stays so. */
    double[] row(Series.Table table, int owner, Perspective perspective, int first, int length) {
        return rows.computeIfAbsent(new Key(table, owner, perspective, first), key -> new double[length]);
    }

    double[] cellRow(int cell, Perspective perspective, EventBatch batch) {
        return row(Series.Table.CELL_BY_EVENT, cell, perspective, batch.first(), batch.count());
    }

    /** Only the tasks of the first events report. */
    void report(ChunkReport report) {
        if (!task.tail() && task.batches().get(0).first() == 0) {
            reports.add(report);
        }
    }

    List<TaskSums> finish() {
        List<Part> parts = new ArrayList<>(List.of(new Part()));
        for (EventBatch batch : task.batches()) {
            if (!task.tail() && task.firstChunk() == 0 && batch.drawn() != null) {
                withRoom(parts, Json.write(batch.drawn().rows()).length)
                        .eventRows
                        .add(batch.drawn().rows());
            }
        }
        reports.forEach(
                report -> withRoom(parts, Json.write(report).length).reports.add(report));
        rows.forEach((key, row) -> {
            for (int from = 0; from < row.length; from += LONGEST_SERIES) {
                double[] values = Arrays.copyOfRange(row, from, Math.min(row.length, from + LONGEST_SERIES));
                if (anyLoss(values)) {
                    withRoom(parts, 100 + 11 * values.length)
                            .series
                            .add(new Series(
                                    key.table(),
                                    key.owner(),
                                    key.perspective(),
                                    key.first() + from,
                                    Packed.of(values)));
                }
            }
        });
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new TaskSums(
                        task.tail(),
                        task.number(),
                        task.tasks(),
                        i,
                        parts.size(),
                        task.events(),
                        parts.get(i).series,
                        parts.get(i).reports,
                        parts.get(i).eventRows))
                .toList();
    }

    /** The least power of two whose multiples a double holds exactly, up to an amount doubled so many times. */
    private static double unit(double amount, int headroom) {
        return Math.scalb(1.0, Math.getExponent(amount > 1 ? amount : 1) + 1 + headroom - 53);
    }

    private static boolean anyLoss(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        if (!Double.isFinite(sum)) {
            throw new Refusal(
                    Exclusions.NOT_FINITE.code(),
                    "A loss came out as NaN or infinite. Check the buildings' sizes and units.");
        }
        return sum != 0;
    }

    private static Part withRoom(List<Part> parts, int bytes) {
        Part last = parts.get(parts.size() - 1);
        if (last.bytes > 0 && last.bytes + bytes > PART_BYTES) {
            last = new Part();
            parts.add(last);
        }
        last.bytes += bytes;
        return last;
    }

    private static final class Part {
        final List<Series> series = new ArrayList<>();
        final List<ChunkReport> reports = new ArrayList<>();
        final List<EventRows> eventRows = new ArrayList<>();
        int bytes;
    }
}
