package dev.driftline.engine.internal.portfolio;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.portfolio.events.EventSet;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a plan into tasks, each of some chunks under some events. A task is a fraction of a second of work, unless the
 * portfolio has terms, which need all its buildings together. The same plan always gives the same tasks, so cutting may be
 * repeated. It runs on the caller's thread, and holds the events of one task at a time.
 */
public final class AnalysisTasks {

    /** An analysis is cut into about this many tasks, so that replicas end together. */
    private static final int USUAL_TASKS = 12;

    // A task's work, in buildings times events.
    private static final double LEAST_WORK = 4e6;
    private static final double MOST_WORK = 2e8;

    private static final int SAMPLES_IN_BATCH = 256;
    private static final int MOST_BATCHES = 16;
    private static final int BUILDINGS_FOR_DRAWN_EVENTS = 32_000;
    private static final int MOST_EVENT_BYTES = 700_000;

    private final AnalysisPlan plan;
    private final @Nullable EventSet eventSet;
    private final double work;
    private int events;

    private AnalysisTasks(AnalysisPlan plan, @Nullable SourceModel model, @Nullable Double work) {
        AnalysisRequest request = plan.request();
        this.plan = plan;
        eventSet = request.sourceModel() == null
                ? null
                : new EventSet(requireNonNull(model, "model"), request.yearsOrDefault(), request.seedOrDefault());
        List<List<Integer>> tails = plan.tailYears();
        double expected = eventSet == null
                ? request.samplesOrDefault()
                : tails == null
                        ? eventSet.annualRate() * request.yearsOrDefault()
                        : tails.stream().mapToInt(List::size).sum();
        this.work = requireNonNullElse(
                work, Math.max(LEAST_WORK, Math.min(MOST_WORK, plan.buildings() * expected / USUAL_TASKS)));
    }

    /** The mean number of events that a source model gives in so many years. */
    public static double expectedEvents(SourceModel model, int years) {
        return new EventSet(model, years, 0).annualRate() * years;
    }

    /**
     * Gives the tasks of a plan, in the order of their numbers.
     *
     * @param model the source model that the plan's request names, if it names one
     */
    public static void cut(AnalysisPlan plan, @Nullable SourceModel model, Consumer<AnalysisTask> tasks) {
        new AnalysisTasks(plan, model, null).give(tasks);
    }

    /** With about this many buildings times events in a task. The result is the same for any size. */
    static void cut(AnalysisPlan plan, @Nullable SourceModel model, double work, Consumer<AnalysisTask> tasks) {
        new AnalysisTasks(plan, model, work).give(tasks);
    }

    /** Walks the events twice, since every task says how many there are. */
    private void give(Consumer<AnalysisTask> tasks) {
        int[] count = {0};
        forEachGroup(group -> count[0] += chunkCuts(group).size() - 1);
        Packed scales = Packed.of(plan.cells().stream()
                .flatMapToDouble(cell -> DoubleStream.of(cell.exposed(), cell.occupants()))
                .toArray());
        int[] number = {0};
        forEachGroup(group -> {
            List<Integer> cuts = chunkCuts(group);
            for (int i = 1; i < cuts.size(); i++) {
                tasks.accept(new AnalysisTask(
                        plan.tailYears() != null,
                        number[0]++,
                        count[0],
                        plan.request(),
                        cuts.get(i - 1),
                        cuts.get(i) - cuts.get(i - 1),
                        events,
                        group,
                        scales,
                        terms(),
                        plan.tables()));
            }
        });
    }

    /** The second pass is of ground-up losses, which need no terms. */
    private boolean terms() {
        return plan.layers() != null && plan.tailYears() == null;
    }

    /**
     * Gives the events of one task after another. Each task prepares its chunks and sends its buildings' sums, which favours
     * many events. But it must be sent any drawn events, which favours many buildings.
     */
    private void forEachGroup(Consumer<List<EventBatch>> groups) {
        long wanted = eventSet == null ? Collections.max(plan.chunkSizes()) : BUILDINGS_FOR_DRAWN_EVENTS;
        long buildings = terms() ? plan.buildings() : Math.min(plan.buildings(), wanted);
        List<EventBatch> group = new ArrayList<>();
        forEachBatch(batch -> {
            boolean full = group.size() == MOST_BATCHES
                    || (double) buildings * (eventsIn(group) + batch.count()) > work
                    || group.stream().mapToInt(EventSet::bytes).sum() + EventSet.bytes(batch) > MOST_EVENT_BYTES;
            if (full && !group.isEmpty()) {
                groups.accept(List.copyOf(group));
                group.clear();
            }
            group.add(batch);
        });
        groups.accept(List.copyOf(group));
    }

    private void forEachBatch(Consumer<EventBatch> batches) {
        List<List<Integer>> tails = plan.tailYears();
        if (eventSet == null) {
            events = plan.request().lossRatio() == null ? plan.request().samplesOrDefault() : 1;
            for (int first = 0; first < events; first += SAMPLES_IN_BATCH) {
                batches.accept(new EventBatch(first, Math.min(SAMPLES_IN_BATCH, events - first), 0, null));
            }
        } else if (tails == null) {
            events = eventSet.forEachBatch(year -> true, 0, batches);
        } else {
            for (int tail = 0; tail < tails.size(); tail++) {
                events = eventSet.forEachBatch(Set.copyOf(tails.get(tail))::contains, tail, batches);
            }
        }
    }

    /** The first chunk of each task under these events, and then the number of chunks. */
    private List<Integer> chunkCuts(List<EventBatch> group) {
        List<Integer> cuts = new ArrayList<>(List.of(0));
        double pairs = 0;
        for (int chunk = 0; !terms() && chunk < plan.chunkSizes().size(); chunk++) {
            // Preparing a building costs as much as some hundreds of events.
            double own = (double) plan.chunkSizes().get(chunk) * Math.max(SAMPLES_IN_BATCH, eventsIn(group));
            if (pairs > 0 && pairs + own > work) {
                cuts.add(chunk);
                pairs = 0;
            }
            pairs += own;
        }
        cuts.add(plan.chunkSizes().size());
        return cuts;
    }

    private static int eventsIn(List<EventBatch> group) {
        return group.stream().mapToInt(EventBatch::count).sum();
    }
}
