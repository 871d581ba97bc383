package dev.driftline.engine.internal.portfolio.damage;

import dev.driftline.contracts.Doubles;
import dev.driftline.engine.internal.fragility.model.Normal;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;

/** Damage states by lognormal curves. The worst state that is reached counts, which raises a milder curve where two cross. */
final class LognormalStates implements Outcomes {

    private static final double NEGLIGIBLE_SCORE = Normal.exceededWith(LevelAxis.NEGLIGIBLE);

    private final float[] intercepts;
    private final float[] slopes;
    private final float harmless;

    LognormalStates(Doubles medians, Doubles betas) {
        intercepts = new float[medians.size()];
        slopes = new float[medians.size()];
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < slopes.length; i++) {
            intercepts[i] = (float) (Math.log(medians.get(i)) / betas.get(i));
            slopes[i] = (float) (1 / betas.get(i));
            lowest = Math.min(lowest, Math.log(medians.get(i)) - NEGLIGIBLE_SCORE * betas.get(i));
        }
        harmless = (float) lowest;
    }

    @Override
    public void draw(
            Kernels kernels, float[] levels, float[] scores, float[] dither, int[] spare, int[] places, int n) {
        Arrays.fill(places, 0, n, 0);
        for (int i = 0; i < slopes.length; i++) {
            kernels.reach(scores, levels, intercepts[i], slopes[i], i + 1, places, n);
        }
    }

    @Override
    public float harmless() {
        return harmless;
    }

    @Override
    public long bytes() {
        return 100;
    }
}
