package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.finance.Settlement;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Settles one event after another under a portfolio's account and treaty terms, and adds what is insured and net to the sums
 * of cells, buildings and layers. A task with terms has every building, so each event's sums are whole. It belongs to one thread.
 */
final class TermsLedger {

    final CompiledTerms terms;
    final Settlement settlement;

    private final SumSheet sheet;
    private final boolean tables;
    private final boolean layersByEvent;
    private final List<Perspective> perspectives;
    private final Map<Integer, int[]> spans = new TreeMap<>();
    private final int[] cells;
    private final double[] exposed;

    /** Insured and then net, for each building over the current batch, and for each cell in the current event. */
    private final double[] byBuilding;

    private final double[] byCell;

    TermsLedger(CompiledTerms terms, AnalysisTask task, SumSheet sheet) {
        this.terms = terms;
        this.sheet = sheet;
        settlement = new Settlement(terms);
        tables = task.tables();
        layersByEvent = AnalysisPlan.keepsLayersByEvent(terms.layers(), task.events());
        perspectives =
                terms.hasTreaties() ? List.of(Perspective.INSURED, Perspective.NET) : List.of(Perspective.INSURED);
        cells = new int[terms.buildings()];
        exposed = new double[terms.buildings()];
        byBuilding = new double[2 * terms.buildings()];
        byCell = new double[task.scales().size()];
    }

    /** Takes the cells and values of a chunk, before any of its buildings is settled. */
    void know(int chunk, int first, int[] ownCells, double[] values) {
        if (spans.putIfAbsent(chunk, new int[] {first, ownCells.length}) == null) {
            System.arraycopy(ownCells, 0, cells, first, ownCells.length);
            System.arraycopy(values, 0, exposed, first, values.length);
        }
    }

    /** Settles the losses that {@link #settlement} has been given for one event of a batch, and clears them. */
    void settle(EventBatch batch, int event) {
        settlement.settle();
        for (int k = 0; k < settlement.buildings(); k++) {
            int building = settlement.building(k);
            double insured = settlement.insured(k);
            double net = settlement.net(k);
            byBuilding[2 * building] += insured;
            byBuilding[2 * building + 1] += net;
            byCell[2 * cells[building]] += insured;
            byCell[2 * cells[building] + 1] += net;
        }
        for (int side = 0; side < perspectives.size(); side++) {
            for (int cell = 0; 2 * cell < byCell.length; cell++) {
                if (byCell[2 * cell + side] != 0) {
                    sheet.cellRow(cell, perspectives.get(side), batch)[event] = byCell[2 * cell + side];
                }
            }
            addLayers(batch, event, perspectives.get(side));
        }
        Arrays.fill(byCell, 0);
        settlement.clear();
    }

    /** Adds each building's losses over a batch to its sums. */
    void endBatch() {
        for (int side = 0; tables && side < perspectives.size(); side++) {
            for (Map.Entry<Integer, int[]> chunk : spans.entrySet()) {
                int first = chunk.getValue()[0];
                double[] sums = sheet.row(
                        Series.Table.BUILDINGS, chunk.getKey(), perspectives.get(side), 0, chunk.getValue()[1]);
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += SumSheet.rounded(
                            byBuilding[2 * (first + i) + side], sheet.buildingUnit(exposed[first + i]));
                }
            }
        }
        Arrays.fill(byBuilding, 0);
    }

    private void addLayers(EventBatch batch, int event, Perspective perspective) {
        double[] moments = layersByEvent
                ? null
                : sheet.row(Series.Table.LAYER_MOMENTS, batch.first(), perspective, 0, 2 * terms.layers());
        for (int k = 0; k < settlement.layers(); k++) {
            int layer = settlement.layer(k);
            double loss = perspective == Perspective.NET ? settlement.layerNet(k) : settlement.layerInsured(k);
            if (moments == null) {
                sheet.row(Series.Table.LAYER_BY_EVENT, layer, perspective, batch.first(), batch.count())[event] = loss;
            } else {
                moments[2 * layer] += loss;
                moments[2 * layer + 1] += loss * loss;
            }
        }
    }
}
