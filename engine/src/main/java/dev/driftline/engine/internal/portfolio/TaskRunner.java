package dev.driftline.engine.internal.portfolio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.earthquake.steps.EventDamageStep;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.portfolio.damage.CorrectedStates;
import dev.driftline.engine.internal.portfolio.damage.SampledModel;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.kernel.WarmUp;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import dev.driftline.engine.internal.portfolio.sampling.LossRatioTask;
import dev.driftline.engine.internal.portfolio.sampling.PreparedChunk;
import dev.driftline.engine.internal.portfolio.sampling.SampledTask;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of analyses: shaking, damage, loss and terms for some buildings under some events, down to sums.
 *
 * <p>A task runs on the caller's thread, and many threads may share one runner. Keep it, since it caches prepared models and
 * chunks, within a quarter of the heap or so. A building that cannot be sampled is excluded with its reason. A task that
 * cannot be done at all throws a {@link Refusal}, and leaves the runner usable.
 */
public final class TaskRunner {

    private static final int CACHED_BYTES =
            (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 5);

    private record ChunkKey(String portfolio, int number) {}

    private record Terms(CompiledTerms compiled, int bytes) {}

    private final Kernels kernels;
    private final EventDamageStep listing = new EventDamageStep();
    private final Cache<String, SampledModel> models = Caches.weighing(CACHED_BYTES / 2, (id, model) -> model.bytes());
    private final Cache<ChunkKey, PreparedChunk> chunks = Caches.weighing(CACHED_BYTES, (key, chunk) -> chunk.bytes());
    private final Cache<String, Terms> terms = Caches.weighing(CACHED_BYTES / 4, (key, held) -> held.bytes());

    public TaskRunner() {
        this(Kernels.fastest());
    }

    TaskRunner(Kernels kernels) {
        this.kernels = kernels;
    }

    /**
     * A task's sums, in one or more parts.
     *
     * @param checkpoint is called every few milliseconds. It may wait, or throw to end the task.
     */
    public List<TaskSums> run(AnalysisTask task, FrozenPortfolio portfolio, Runnable checkpoint) {
        CompiledTerms compiled = task.terms() ? requireNonNull(termsOf(portfolio), "terms") : null;
        if (task.request().lossRatio() != null) {
            return LossRatioTask.run(task, portfolio::chunk, compiled, checkpoint);
        }
        return SampledTask.run(
                kernels, task, number -> prepared(task, portfolio, number, checkpoint), compiled, checkpoint);
    }

    /** Drops what was prepared under a {@link FrozenPortfolio#key}. */
    public void forget(String key) {
        chunks.asMap().keySet().removeIf(each -> each.portfolio().equals(key));
        terms.invalidate(key);
    }

    /** Runs the inner loops until the JVM has compiled them, so that the first analysis is not slow. It takes about a second. */
    public void warmUp() {
        WarmUp.run(kernels);
    }

    /** Nothing waits inside a cache's lock, so two threads may prepare one chunk at once. They make it alike. */
    private PreparedChunk prepared(AnalysisTask task, FrozenPortfolio portfolio, int number, Runnable checkpoint) {
        ChunkKey key = new ChunkKey(portfolio.key(), number);
        PreparedChunk prepared = chunks.getIfPresent(key);
        if (prepared == null) {
            checkpoint.run();
            PortfolioChunk chunk = portfolio.chunk(number);
            CorrectedStates corrected = chunk.batch().corrections() == null
                    ? null
                    : new CorrectedStates(chunk.batch(), task.request().seedOrDefault(), listing);
            prepared = new PreparedChunk(chunk, task, termsOf(portfolio), corrected, shared -> {
                checkpoint.run();
                return models.get(shared.id(), id -> prepare(shared));
            });
            chunks.put(key, prepared);
        }
        return prepared;
    }

    private @Nullable CompiledTerms termsOf(FrozenPortfolio portfolio) {
        Terms held = terms.getIfPresent(portfolio.key());
        if (held == null) {
            byte[] bytes = portfolio.terms();
            if (bytes == null) {
                return null;
            }
            held = new Terms(CompiledTerms.fromBytes(bytes), bytes.length);
            terms.put(portfolio.key(), held);
        }
        return held.compiled();
    }

    private static SampledModel prepare(SharedModel shared) {
        return new SampledModel(Json.read(requireNonNull(shared.text(), "text").getBytes(UTF_8), ImpactModel.class));
    }
}
