package dev.driftline.engine.internal.portfolio.sampling;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.finance.LocationTerms;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.engine.internal.portfolio.messages.Series;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task in which every coverage loses one share of its value, on the caller's thread. It needs no place and no
 * fragility, and works in doubles, so that a contract can be checked to the cent.
 */
public final class LossRatioTask {

    private final AnalysisTask task;
    private final double ratio;
    private final SumSheet sheet;
    private final @Nullable TermsLedger ledger;

    private LossRatioTask(AnalysisTask task, @Nullable CompiledTerms terms) {
        this.task = task;
        ratio = requireNonNull(task.request().lossRatio(), "lossRatio");
        sheet = new SumSheet(task);
        ledger = terms == null ? null : new TermsLedger(terms, task, sheet);
    }

    public static List<TaskSums> run(
            AnalysisTask task, IntFunction<PortfolioChunk> chunks, @Nullable CompiledTerms terms, Runnable checkpoint) {
        LossRatioTask own = new LossRatioTask(task, terms);
        for (int number = task.firstChunk(); number < task.firstChunk() + task.chunks(); number++) {
            checkpoint.run();
            own.add(chunks.apply(number), terms);
        }
        if (own.ledger != null) {
            own.ledger.settle(task.batches().get(0), 0);
            own.ledger.endBatch();
        }
        return own.sheet.finish();
    }

    private void add(PortfolioChunk chunk, @Nullable CompiledTerms terms) {
        BuildingColumns columns = chunk.batch().buildings();
        ChunkCensus census = new ChunkCensus(chunk, terms);
        int[] cells = Arrays.stream(chunk.cells().toArray())
                .mapToInt(cell -> (int) cell)
                .toArray();
        if (ledger != null) {
            ledger.know(chunk.number(), chunk.first(), cells, census.exposed());
        }
        Map<Integer, double[]> byCell = new TreeMap<>();
        for (int i = 0; i < cells.length; i++) {
            if (Double.isNaN(census.exposed()[i])) {
                Warning reason =
                        columns.modelPlace(i) < 0 ? chunk.batch().exclusions().reason(i) : null;
                census.exclude(i, requireNonNullElse(reason, ChunkCensus.NO_EXPOSURE));
                continue;
            }
            Consequences amounts = BuildingFigures.amounts(columns, i, null, Consequences.Rates.NONE);
            census.include(i, true, amounts.policy() != null, false, 0);
            double[] own = {ratio * census.exposed()[i], paid(chunk.first() + i, amounts)};
            double[] sums = byCell.computeIfAbsent(cells[i], first -> new double[own.length]);
            for (int side = 0; side < own.length; side++) {
                sums[side] += own[side];
                if (task.tables()) {
                    sheet.row(Series.Table.BUILDINGS, chunk.number(), Perspective.ALL.get(side), 0, cells.length)[i] =
                            own[side];
                }
            }
        }
        byCell.forEach((cell, sums) -> {
            for (int side = 0; side < sums.length; side++) {
                Perspective perspective = Perspective.ALL.get(side);
                sheet.cellRow(cell, perspective, task.batches().get(0))[0] +=
                        SumSheet.rounded(sums[side], sheet.cellUnit(cell, perspective));
            }
        });
        sheet.report(census.report(List.of(), task.tables()));
    }

    /** What a building's own policy pays. Under terms it is 0, and the losses go to the settlement. */
    private double paid(int building, Consequences amounts) {
        double structure = loss(amounts, LossKind.STRUCTURAL) + loss(amounts, LossKind.NONSTRUCTURAL);
        double other = loss(amounts, LossKind.OTHER_STRUCTURES);
        double contents = loss(amounts, LossKind.CONTENTS);
        double interruption = loss(amounts, LossKind.INTERRUPTION);
        if (ledger != null) {
            ledger.settlement.add(building, structure, other, contents, interruption);
            return 0;
        }
        return amounts.policy() == null
                ? 0
                : LocationTerms.of(amounts.policy()).paid(structure, other, contents, interruption);
    }

    private double loss(Consequences amounts, LossKind kind) {
        return ratio * requireNonNullElse(amounts.amount(kind), 0.0);
    }
}
