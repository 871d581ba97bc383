package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.engine.internal.portfolio.damage.LossSampler;
import dev.driftline.engine.internal.portfolio.damage.SampledBuilding;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.kernel.Rows;
import dev.driftline.engine.internal.portfolio.messages.AnalysisTask;
import dev.driftline.engine.internal.portfolio.messages.DrawnEvents;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.Series;
import dev.driftline.engine.internal.portfolio.shaking.Occurrences;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Samples the buildings of one tile after another under some events, and adds their losses to a task's sums. Events that
 * cannot harm a tile are passed over, and the rest are taken in blocks. It belongs to one thread.
 */
final class TileSampler {

    /** What is added up in floats: ground-up, insured and deaths. */
    private static final List<Perspective> SUMMED =
            List.of(Perspective.GROUND_UP, Perspective.INSURED, Perspective.DEATHS);

    private static final int GROUND_UP = 0;
    private static final int INSURED = 1;
    private static final int DEATHS = 2;

    private final Kernels kernels;
    private final AnalysisTask task;
    private final SumSheet sheet;
    private final @Nullable PendingClaims claims;
    private final Runnable checkpoint;
    private final Block block = new Block();
    private final TileShaking shaking;
    private final LossSampler losses;
    private final Rows cellRows = new Rows();

    /** For each member of the tile and each of {@link #SUMMED}, a vector of partial sums. */
    private float[] buildingSums = new float[0];

    TileSampler(
            Kernels kernels, AnalysisTask task, SumSheet sheet, @Nullable PendingClaims claims, Runnable checkpoint) {
        this.kernels = kernels;
        this.task = task;
        this.sheet = sheet;
        this.claims = claims;
        this.checkpoint = checkpoint;
        AnalysisRequest request = task.request();
        DrawnEvents drawn = task.batches().get(0).drawn();
        shaking = new TileShaking(
                kernels,
                block,
                request.seedOrDefault(),
                drawn == null ? null : drawn.settings().truncation());
        losses = new LossSampler(
                kernels,
                block,
                request.seedOrDefault(),
                request.correlationOrDefault().sameClassOrDefault());
    }

    /** Samples a chunk under the events of a batch from {@code from} up to {@code to}. */
    void sample(PreparedChunk chunk, Occurrences events, int from, int to) {
        for (Tile tile : chunk.tiles) {
            int sums = tile.members().length * SUMMED.size() * Kernels.WIDTH;
            buildingSums = buildingSums.length < sums ? new float[sums] : buildingSums;
            boolean any = false;
            for (int event = from; event < to; event++) {
                if (tile.medians().harms(events, event)) {
                    block.add(event, events.number(event));
                }
                if (block.count() == Kernels.LANES || (event == to - 1 && block.count() > 0)) {
                    sampleBlock(chunk, tile, events);
                    block.clear();
                    any = true;
                }
            }
            if (any && task.tables()) {
                addBuildings(chunk, tile, events.batch());
                Arrays.fill(buildingSums, 0, sums, 0);
            }
        }
    }

    private void sampleBlock(PreparedChunk chunk, Tile tile, Occurrences events) {
        checkpoint.run();
        shaking.start(tile, events);
        losses.startBlock();
        float[][] totals = cellRows.atLeast(tile.cells().length * SUMMED.size());
        Member member = new Member(chunk, tile);
        for (; member.k < tile.members().length; member.k++) {
            sampleBuilding(member, totals);
        }
        for (int row = 0; row < tile.cells().length * SUMMED.size(); row++) {
            if (!task.tail()) {
                addCell(
                        tile.cells()[row / SUMMED.size()],
                        SUMMED.get(row % SUMMED.size()),
                        totals[row],
                        events.batch());
            }
            Arrays.fill(totals[row], 0);
        }
    }

    private void sampleBuilding(Member member, float[][] totals) {
        int place = member.tile.members()[member.k];
        SampledBuilding building = member.chunk.building(place);
        int n = block.lanes();
        int row = member.tile.cellOf()[member.k] * SUMMED.size();
        int at = member.k * SUMMED.size() * Kernels.WIDTH;
        losses.sample(building, member, claims != null && claims.needsCoverages(member.chunk.first + place));
        kernels.accumulate(losses.groundUp(), totals[row + GROUND_UP], buildingSums, at + GROUND_UP * Kernels.WIDTH, n);
        if (claims != null) {
            claims.add(member.chunk.first + place, building, losses, block);
        } else if (building.insured()) {
            kernels.accumulate(
                    losses.paid(building), totals[row + INSURED], buildingSums, at + INSURED * Kernels.WIDTH, n);
        }
        if (building.deaths()) {
            kernels.accumulate(losses.deaths(), totals[row + DEATHS], buildingSums, at + DEATHS * Kernels.WIDTH, n);
        }
    }

    private void addCell(int cell, Perspective perspective, float[] totals, EventBatch batch) {
        double[] sums = null;
        double unit = sheet.cellUnit(cell, perspective);
        for (int lane = 0; lane < block.count(); lane++) {
            if (totals[lane] != 0) {
                sums = sums == null ? sheet.cellRow(cell, perspective, batch) : sums;
                sums[block.places[lane]] += SumSheet.rounded(totals[lane], unit);
            }
        }
    }

    private void addBuildings(PreparedChunk chunk, Tile tile, EventBatch batch) {
        for (int summed = 0; summed < (task.tail() ? 1 : SUMMED.size()); summed++) {
            double[] amounts = summed == DEATHS ? chunk.occupants : chunk.exposed;
            double[] sums = task.tail()
                    ? sheet.row(Series.Table.TAIL, chunk.number, Perspective.GROUND_UP, batch.tail(), amounts.length)
                    : sheet.row(Series.Table.BUILDINGS, chunk.number, SUMMED.get(summed), 0, amounts.length);
            for (int k = 0; k < tile.members().length; k++) {
                double sum = 0;
                for (int lane = 0; lane < Kernels.WIDTH; lane++) {
                    sum += buildingSums[(k * SUMMED.size() + summed) * Kernels.WIDTH + lane];
                }
                int place = tile.members()[k];
                sums[place] += sum == 0 ? 0 : SumSheet.rounded(sum, sheet.buildingUnit(amounts[place]));
            }
        }
    }

    /** The member of a tile that is being sampled. */
    private final class Member implements LossSampler.Site {
        final PreparedChunk chunk;
        final Tile tile;

        int k;

        Member(PreparedChunk chunk, Tile tile) {
            this.chunk = chunk;
            this.tile = tile;
        }

        @Override
        public float[] levels(int measure) {
            return shaking.levels(tile, tile.placeOf()[k], tile.measuresOf()[k][measure]);
        }

        @Override
        public void adjust(int[] states) {
            if (chunk.corrected != null) {
                chunk.corrected.adjust(tile.members()[k], kernels, block, states);
            }
        }
    }
}
