package dev.driftline.engine.internal.portfolio.field;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.List;

/** The within-event residual ε at some places, in some measures. It is immutable, and threads may share it. */
public interface WithinEventField {

    /** How many rows {@link #draw} fills. */
    int rows();

    /** Draws what the places share, for the events of a block. */
    void draw(Kernels kernels, Block block, float[][] rows);

    /** Reads one place's standard normal residual from the rows that {@link #draw} filled. */
    void at(Kernels kernels, Block block, float[][] rows, int place, int measure, float[] out);

    /** A field in which no two places are alike. Each place's draws follow from its key. */
    static WithinEventField independent(long seed, List<Measure> measures, long[] keys) {
        List<MeasureBasis> bases = measures.stream().map(MeasureBasis::of).toList();
        long root = Draws.Purpose.WITHIN_EVENT.key(seed);
        return new WithinEventField() {
            @Override
            public int rows() {
                return 0;
            }

            @Override
            public void draw(Kernels kernels, Block block, float[][] rows) {}

            @Override
            public void at(Kernels kernels, Block block, float[][] rows, int place, int measure, float[] out) {
                bases.get(measure).draw(kernels, Draws.key(root, keys[place]), block, 0, 1, out);
            }
        };
    }
}
