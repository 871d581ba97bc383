package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import dev.driftline.engine.internal.portfolio.shaking.Motions;
import dev.driftline.engine.internal.portfolio.shaking.Occurrences;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs a task of an earthquake or a source model, on the caller's thread. */
public final class SampledTask {

    private SampledTask() {}

    /**
     * The task's sums.
     *
     * @param terms null unless the task has terms
     */
    public static List<TaskSums> run(
            Kernels kernels,
            AnalysisTask task,
            IntFunction<PreparedChunk> chunks,
            @Nullable CompiledTerms terms,
            Runnable checkpoint) {
        SumSheet sheet = new SumSheet(task);
        Motions motions = new Motions(task.request().correlationOrDefault().betweenOrDefault());
        List<Occurrences> batches = task.batches().stream()
                .map(batch -> new Occurrences(batch, motions))
                .toList();
        if (terms == null) {
            TileSampler sampler = new TileSampler(kernels, task, sheet, null, checkpoint);
            for (int number = task.firstChunk(); number < task.firstChunk() + task.chunks(); number++) {
                PreparedChunk chunk = chunks.apply(number);
                sheet.report(chunk.report);
                batches.forEach(events ->
                        sampler.sample(chunk, events, 0, events.batch().count()));
            }
            return sheet.finish();
        }
        TermsLedger ledger = new TermsLedger(terms, task, sheet);
        PendingClaims claims = new PendingClaims(ledger);
        TileSampler sampler = new TileSampler(kernels, task, sheet, claims, checkpoint);
        for (int number = 0; number < task.chunks(); number++) {
            PreparedChunk chunk = chunks.apply(number);
            sheet.report(chunk.report);
            ledger.know(chunk.number, chunk.first, chunk.cells, chunk.exposed);
        }
        for (Occurrences events : batches) {
            for (int from = 0; from < events.batch().count(); from += claims.span()) {
                claims.start(from);
                for (int number = 0; number < task.chunks(); number++) {
                    sampler.sample(
                            chunks.apply(number),
                            events,
                            from,
                            Math.min(events.batch().count(), from + claims.span()));
                }
                claims.settle(events.batch(), checkpoint);
            }
            ledger.endBatch();
        }
        return sheet.finish();
    }
}
