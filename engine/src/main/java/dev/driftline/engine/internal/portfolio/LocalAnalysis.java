package dev.driftline.engine.internal.portfolio;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.engine.internal.earthquake.AssessedBuildings;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs an analysis in this process, with its tasks spread over the common pool. A task's failure is thrown to the caller. */
public final class LocalAnalysis {

    /** The cause of a batch that no earthquake shakes. */
    public static final EarthquakeBatch.Cause NO_CAUSE = new EarthquakeBatch.Cause(null, null, null, null);

    private static final int CHUNK = 4_000;

    private LocalAnalysis() {}

    /** Analyses assessed buildings. The model is that which the request names, if any. */
    public static AnalysisMerger run(
            TaskRunner runner,
            AnalysisRequest request,
            List<Assessment> buildings,
            EarthquakeBatch.Cause cause,
            @Nullable SourceModel model) {
        AnalysisPlanner planner = new AnalysisPlanner(request);
        List<PortfolioChunk> chunks = chunks(planner, request, buildings, cause, CHUNK);
        double events = model != null
                ? AnalysisTasks.expectedEvents(model, request.yearsOrDefault())
                : request.lossRatio() == null ? request.samplesOrDefault() : 1;
        return run(runner, planner.plan(events), model, frozen(chunks, null));
    }

    static List<PortfolioChunk> chunks(
            AnalysisPlanner planner,
            AnalysisRequest request,
            List<Assessment> buildings,
            EarthquakeBatch.Cause cause,
            int size) {
        List<PortfolioChunk> chunks = new ArrayList<>();
        for (int from = 0; from < buildings.size(); from += size) {
            List<Assessment> own = buildings.subList(from, Math.min(buildings.size(), from + size));
            chunks.add(planner.add(
                    AssessedBuildings.pack(own, cause),
                    request.groupBy() == null
                            ? null
                            : own.stream()
                                    .map(each -> groupOf(each, request.groupTag()))
                                    .toList()));
        }
        return chunks;
    }

    /** A building that lacks the tag is in the group without a name. */
    private static String groupOf(Assessment building, @Nullable String tag) {
        String name = tag == null
                ? building.structureName()
                : building.tags() == null ? null : building.tags().get(tag);
        return requireNonNullElse(name, "");
    }

    /** A portfolio whose chunks are all in memory, under a key of its own. */
    public static FrozenPortfolio frozen(List<PortfolioChunk> chunks, byte @Nullable [] terms) {
        String key = UUID.randomUUID().toString();
        return new FrozenPortfolio() {
            @Override
            public String key() {
                return key;
            }

            @Override
            public PortfolioChunk chunk(int number) {
                return chunks.get(number);
            }

            @Override
            public byte @Nullable [] terms() {
                return terms;
            }
        };
    }

    /** Both passes, merged. */
    public static AnalysisMerger run(
            TaskRunner runner, AnalysisPlan plan, @Nullable SourceModel model, FrozenPortfolio portfolio) {
        AnalysisMerger merger = new AnalysisMerger(plan);
        try {
            pass(runner, plan, model, portfolio, merger);
            AnalysisPlan tail = merger.tailPlan();
            if (tail != null) {
                pass(runner, tail, model, portfolio, merger);
            }
            return merger;
        } finally {
            runner.forget(portfolio.key());
        }
    }

    private static void pass(
            TaskRunner runner,
            AnalysisPlan plan,
            @Nullable SourceModel model,
            FrozenPortfolio portfolio,
            AnalysisMerger merger) {
        int atOnce = 8 * Runtime.getRuntime().availableProcessors();
        List<AnalysisTask> waiting = new ArrayList<>();
        AnalysisTasks.cut(plan, model, task -> {
            waiting.add(task);
            if (waiting.size() == atOnce || task.number() == task.tasks() - 1) {
                waiting.parallelStream().forEach(each -> {
                    List<TaskSums> parts = runner.run(each, portfolio, () -> {});
                    synchronized (merger) {
                        parts.forEach(merger::add);
                    }
                });
                waiting.clear();
            }
        });
    }
}
