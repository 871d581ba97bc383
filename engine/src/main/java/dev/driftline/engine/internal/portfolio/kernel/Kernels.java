package dev.driftline.engine.internal.portfolio.kernel;

import dev.driftline.engine.internal.simd.VectorApi;
import java.util.Optional;

/**
 * The inner loops of sampling. Each works on rows of floats, in which lane i belongs to the i-th event of a {@link Block},
 * so one building or one place is taken under many events at once. Only the first {@code n} lanes are used, and {@code n}
 * is a multiple of {@link #WIDTH}.
 *
 * <p>{@link ScalarKernels} defines the results. The vector kernels do the same operations in the same order, and agree to
 * the last bit. Any number of threads may share them.
 */
public interface Kernels {

    /** The length of a row. */
    int LANES = 128;

    /** The lanes of one vector. */
    int WIDTH = 8;

    /** The vector kernels, if this JVM can load them. */
    static Optional<Kernels> vector() {
        return VectorApi.load("dev.driftline.engine.internal.portfolio.vector.VectorKernels", Kernels.class);
    }

    static Kernels fastest() {
        return vector().filter(kernels -> VectorApi.fast() && kernels.suitsProcessor())
                .orElseGet(ScalarKernels::new);
    }

    /** Whether the processor has the instructions that these kernels are written for. */
    default boolean suitsProcessor() {
        return true;
    }

    /** out = keep × out + weight × a standard normal draw, which the key and the lane's event decide. */
    void normals(long key, int[] events, float keep, float weight, float[] out, int n);

    /**
     * scores = shared + weight × a standard normal draw. The same bits give a dither, which is uniform from −½ to ½.
     */
    void scores(long key, int[] events, float[] shared, float weight, float[] scores, float[] dither, int n);

    /** out = keep × out + the weighted sum of three rows. */
    void mix(float keep, float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out, int n);

    /** levels = median + τ η + φ ε. */
    void shake(float[] median, float[] tau, float[] phi, float[] eta, float[] epsilon, float[] levels, int n);

    /** As {@link #shake}, with the total residual passed through a {@link Truncation}'s table. */
    void shakeTruncated(
            float[] median,
            float[] tau,
            float[] phi,
            float[] eta,
            float[] epsilon,
            float[] table,
            int[] spare,
            float[] levels,
            int n);

    /** Sets a lane's state where its score is above intercept − slope × level. */
    void reach(float[] scores, float[] levels, float intercept, float slope, int state, int[] states, int n);

    /** Sets a lane's state where its score is above its cell of a table. */
    void reachInTable(float[] scores, float[] table, int[] cells, int state, int[] states, int n);

    /** Each lane's cell in a table of levels by scores. The dither picks between the two nearest rows. */
    void locate(float[] levels, float[] dither, float[] scores, Grid grid, int[] cells, int n);

    /** out += amount × the lane's cell of a table. */
    void addFromTable(float[] table, int[] cells, float amount, float[] out, int n);

    /** Copies the lanes whose score is at least {@code least}. */
    void copyFrom(float[] scores, float least, float[] from, float[] out, int n);

    /** out = what lies above the deductible, up to the limit. Neither may be negative. */
    void layer(float[] losses, float deductible, float limit, float[] out, int n);

    /** Adds the losses to a row of totals, and lane i also to {@code sums[at + i % WIDTH]}. */
    void accumulate(float[] losses, float[] totals, float[] sums, int at, int n);
}
