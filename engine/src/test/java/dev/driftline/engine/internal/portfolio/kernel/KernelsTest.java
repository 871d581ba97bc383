package dev.driftline.engine.internal.portfolio.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.engine.internal.fragility.model.Normal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static final int N = Kernels.LANES;
    private static final Kernels SCALAR = new ScalarKernels();

    @Test
    void vectorKernelsGiveTheBitsOfTheScalarOnes() {
        assumeTrue(Kernels.vector().isPresent(), "The JVM lacks the Vector API");
        for (int seed = 0; seed < 15; seed++) {
            assertThat(everyKernel(Kernels.vector().orElseThrow(), seed)).isEqualTo(everyKernel(SCALAR, seed));
        }
    }

    @Test
    void aNormalDrawIsTheQuantileOfItsBits() {
        for (long cell = 0; cell < 1 << 23; cell += cell < 1000 ? 1 : 997) {
            double exact = -Normal.exceededWith((cell + 0.5) / (1 << 23));
            assertThat((double) Draws.normal((int) (cell << 9))).isCloseTo(exact, within(1e-3));
        }
    }

    @Test
    void drawsOfNeighbouringKeysAndEventsAreIndependent() {
        int side = 600;
        double[][] z = new double[side + 1][side + 1];
        double withDither = 0;
        for (int key = 0; key <= side; key++) {
            for (int event = 0; event <= side; event++) {
                int bits = Draws.bits(Draws.key(7, key), Draws.ofEvent(event));
                z[key][event] = Draws.normal(bits);
                withDither += z[key][event] * Draws.dither(bits);
            }
        }
        double[] means = new double[5];
        for (int key = 0; key < side; key++) {
            for (int event = 0; event < side; event++) {
                double own = z[key][event] / (side * side);
                means[0] += own;
                means[1] += own * z[key + 1][event];
                means[2] += own * z[key][event + 1];
                means[3] += own * z[key + 1][event] * z[key][event + 1] * z[key + 1][event + 1];
                means[4] += own * z[key][event];
            }
        }
        assertThat(means).containsExactly(new double[] {0, 0, 0, 0, 1}, within(4.0 * Math.sqrt(2) / side));
        assertThat(withDither / (side * side)).isCloseTo(0, within(1.2 / side));
    }

    @Test
    void truncationKeepsTheQuantile() {
        float[] table = Truncation.table(2);
        // Φ(1) = 0.8413, and the normal distribution cut at ±2 reaches it at 0.9377.
        assertThat(table[Truncation.MIDDLE + Truncation.CELLS_PER_UNIT]).isCloseTo(0.9377f, within(1e-3f));
        assertThat(table[0]).isCloseTo(-2f, within(1e-4f));
        assertThat(Truncation.table(0)[0]).isCloseTo(0f, within(1e-7f));
    }

    /** The bits of every output, where each kernel feeds the next. */
    private static List<Integer> everyKernel(Kernels kernels, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = Kernels.WIDTH * random.nextInt(1, N / Kernels.WIDTH + 1);
        int[] events = random.ints(N).toArray();
        float[][] r = new Rows().atLeast(12);
        int[] cells = new int[N];
        int[] states = new int[N];
        float[] table = Truncation.table(2.5);
        kernels.normals(random.nextLong(), events, 0, 0.7f, r[0], n);
        kernels.normals(random.nextLong(), events, 1, 3f, r[0], n);
        kernels.scores(random.nextLong(), events, r[0], 0.8f, r[1], r[2], n);
        kernels.mix(1, r[0], 0.3f, r[1], -0.2f, r[2], 5f, r[3], n);
        kernels.shake(r[3], r[2], r[0], r[1], r[0], r[4], n);
        kernels.shakeTruncated(r[3], r[2], r[0], r[1], r[0], table, new int[N], r[5], n);
        kernels.reach(r[1], r[5], 0.4f, 2.5f, 1, states, n);
        kernels.locate(r[5], r[2], r[1], new Grid(-1, 16, 48, 16, 128), cells, n);
        kernels.reachInTable(r[1], table, cells, 2, states, n);
        kernels.addFromTable(table, cells, 1e6f, r[6], n);
        kernels.copyFrom(r[0], 0.5f, r[4], r[7], n);
        kernels.layer(r[6], 5e4f, 1e6f, r[8], n);
        kernels.layer(r[6], 0, Float.POSITIVE_INFINITY, r[9], n);
        kernels.accumulate(r[8], r[10], r[11], 8, n);
        List<Integer> bits = new ArrayList<>();
        for (int lane = 0; lane < N; lane++) {
            bits.addAll(List.of(cells[lane], states[lane]));
            for (float[] row : r) {
                bits.add(Float.floatToIntBits(row[lane]));
            }
        }
        return bits;
    }
}
