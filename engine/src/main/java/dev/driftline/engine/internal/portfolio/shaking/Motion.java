package dev.driftline.engine.internal.portfolio.shaking;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.engine.internal.hazard.groundmotion.Attenuation;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import dev.driftline.engine.internal.hazard.groundmotion.Worden2012;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A ground-motion model's shaking in one measure, for one kind of rupture on one soil, against distance. It is a table
 * with 16 steps to each doubling of the distance, filled as it is read, and within 0.1% of the model where that is smooth.
 * It belongs to one thread.
 */
final class Motion {

    /** In km. Added to a distance, so that the steps near zero are ⅛ km. */
    private static final float OFFSET = 2;

    private static final int STEP_BITS = 19;
    private static final int FIRST_STEP = Float.floatToRawIntBits(OFFSET) >> STEP_BITS;

    /** As far as 32,000 km. */
    private static final int STEPS = 14 * 16;

    /** All that decides a motion. What the model does not read is 0, so that ruptures share their tables. */
    record Key(String model, Measure measure, double magnitude, double rake, double depth, double vs30) {

        static Key of(
                GroundMotionModel model, Measure measure, double magnitude, double rake, double depth, double vs30) {
            return new Key(
                    model.name(),
                    measure,
                    magnitude,
                    model.reads(GroundMotionModel.Input.RAKE) ? rake : 0,
                    model.reads(GroundMotionModel.Input.DEPTH) ? depth : 0,
                    model.reads(GroundMotionModel.Input.VS30) ? vs30 : 0);
        }
    }

    private final Key key;
    private final Attenuation attenuation;
    private final @Nullable Worden2012 intensity;
    private final boolean splits;
    private final double between;
    private final float[] table = new float[3 * (STEPS + 1)];

    /** The model must {@link #gives give} the measure. */
    Motion(Key key, double between) {
        GroundMotionModel model = GroundMotionModels.named(key.model());
        this.key = key;
        this.between = between;
        intensity = key.measure().equals(Measure.MMI) ? Worden2012.after(model) : null;
        attenuation = attenuationFor(model, key.measure()).orElseThrow();
        splits = splits(model, key.measure());
        Arrays.fill(table, Float.NaN);
    }

    static boolean gives(GroundMotionModel model, Measure measure) {
        return attenuationFor(model, measure).isPresent();
    }

    /** Whether τ and φ are the model's own. */
    static boolean splits(GroundMotionModel model, Measure measure) {
        return model.splitsSigma() && !measure.equals(Measure.MMI);
    }

    /** That of the measure, or for MMI of the motion that it is converted from. */
    static Optional<Attenuation> attenuationFor(GroundMotionModel model, Measure measure) {
        return model.attenuation(
                measure.equals(Measure.MMI) ? Worden2012.after(model).measure() : measure);
    }

    /** Writes the median, τ and φ at a distance into one lane of three rows. */
    void at(float km, float[] median, float[] tau, float[] phi, int lane) {
        int bits = Float.floatToRawIntBits(km + OFFSET);
        int at = 3 * ((bits >> STEP_BITS) - FIRST_STEP);
        float share = (bits & ((1 << STEP_BITS) - 1)) * (1f / (1 << STEP_BITS));
        float[] own = table;
        if (Float.isNaN(own[at] + own[at + 3])) {
            fill(at / 3);
            fill(at / 3 + 1);
        }
        median[lane] = own[at] + share * (own[at + 3] - own[at]);
        tau[lane] = own[at + 1] + share * (own[at + 4] - own[at + 1]);
        phi[lane] = own[at + 2] + share * (own[at + 5] - own[at + 2]);
    }

    private void fill(int step) {
        double km = Float.intBitsToFloat((FIRST_STEP + step) << STEP_BITS) - OFFSET;
        double median = attenuation.lnMedian(key.magnitude(), key.rake(), key.depth(), km, key.vs30());
        double sigma = attenuation.sigma(key.magnitude(), km, key.vs30());
        double share = between;
        if (splits) {
            double tau = attenuation.tau(key.magnitude(), km, key.vs30());
            double phi = attenuation.phi(key.magnitude(), km, key.vs30());
            share = tau * tau / (tau * tau + phi * phi);
        }
        if (intensity != null) {
            sigma = intensity.sigma(median, sigma);
            median = intensity.intensity(median);
        }
        if (!Double.isFinite(median + sigma)) {
            throw new Refusal(
                    "not-finite",
                    key.model() + " gives no finite shaking at magnitude " + key.magnitude() + " and " + km + " km.");
        }
        table[3 * step] = (float) median;
        table[3 * step + 1] = (float) (sigma * Math.sqrt(share));
        table[3 * step + 2] = (float) (sigma * Math.sqrt(1 - share));
    }
}
