package dev.driftline.engine.internal.portfolio.damage;

import static java.util.Objects.requireNonNull;

import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.CorrectionColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.steps.EventDamageStep;
import dev.driftline.engine.internal.loss.event.EventModel;
import dev.driftline.engine.internal.observation.CorrectedDamage;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.kernel.Rows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws the damage states of the buildings that observations correct, in place of those drawn from the shaking. Each
 * sample takes one draw of each portfolio's errors, and a building that was seen stays within what was seen. It is
 * immutable, and threads may share it.
 */
public final class CorrectedStates {
    private static final int BYTES_PER_BUILDING = 350;

    /** A thread's draws, which are kept for as long as its buildings share their portfolio and their events. */
    private static final ThreadLocal<FactorDraws> DRAWS = ThreadLocal.withInitial(FactorDraws::new);

    private record Corrected(CorrectedDamage damage, int factors, long portfolioKey, long buildingKey) {}

    private static final class FactorDraws {
        final Rows rows = new Rows();
        final float[] own = new float[Kernels.LANES];
        final float[] spare = new float[Kernels.LANES];
        private int[] events = {};
        private long portfolioKey;
        private int factors;

        float[][] of(Corrected building, Block block, Kernels kernels) {
            float[][] draws = rows.atLeast(building.factors());
            if (portfolioKey != building.portfolioKey()
                    || factors != building.factors()
                    || !Arrays.equals(events, 0, events.length, block.keys, 0, block.count())) {
                portfolioKey = building.portfolioKey();
                factors = building.factors();
                events = Arrays.copyOf(block.keys, block.count());
                for (int factor = 0; factor < factors; factor++) {
                    kernels.normals(Draws.key(portfolioKey, factor), block.keys, 0, 1, draws[factor], block.lanes());
                }
            }
            return draws;
        }
    }

    private final @Nullable Corrected[] buildings;

    /** Takes a batch that has its shaking and its corrections. */
    public CorrectedStates(EarthquakeBatch batch, long seed, EventDamageStep step) {
        CorrectionColumns corrections = requireNonNull(batch.corrections());
        EarthquakeBatch listed = step.damage(batch.corrected(null));
        BuildingColumns columns = batch.buildings();
        List<EventModel> models = step.models(columns);
        buildings = new Corrected[columns.size()];
        for (int i = 0; i < buildings.length; i++) {
            if (corrections.corrects(i) && listed.exclusions().reason(i) == null) {
                List<String> scale = models.get(columns.modelPlace(i)).stateNames();
                long portfolio = Draws.key(
                        Draws.Purpose.OBSERVATIONS.key(seed),
                        columns.portfolios().get(i));
                buildings[i] = new Corrected(
                        corrections.apply(i, requireNonNull(listed.damage()).probabilitiesOf(i, scale.size()), scale),
                        corrections.portfolios().get(corrections.portfolioOf(i)).factors(),
                        portfolio,
                        Draws.key(portfolio, columns.buildingIds().get(i)));
            }
        }
    }

    /** Replaces the states of a building of the batch, if observations correct it. */
    public void adjust(int building, Kernels kernels, Block block, int[] states) {
        Corrected corrected = buildings[building];
        if (corrected != null) {
            FactorDraws draws = DRAWS.get();
            kernels.normals(corrected.buildingKey(), block.keys, 0, 1, draws.own, block.lanes());
            corrected.damage().draw(draws.of(corrected, block, kernels), draws.own, draws.spare, states, block.count());
        }
    }

    /** About the memory that it takes. */
    public long bytes() {
        return (long) BYTES_PER_BUILDING * buildings.length;
    }
}
