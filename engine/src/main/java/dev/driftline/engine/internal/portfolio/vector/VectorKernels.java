package dev.driftline.engine.internal.portfolio.vector;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Grid;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.kernel.ScalarKernels;
import dev.driftline.engine.internal.portfolio.kernel.Truncation;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels} on vectors of eight lanes, operation for operation.
 *
 * <p>Each loop is written out whole, because JDK 17 allocates any vector that passes to or from a method that it does not
 * inline. It also has no instruction for turning floats into ints, and a slow minimum of floats, so both are done on bits.
 */
public final class VectorKernels implements Kernels {

    private static final VectorSpecies<Float> F = FloatVector.SPECIES_256;
    private static final VectorSpecies<Integer> I = IntVector.SPECIES_256;
    private static final ThreadLocal<float[][]> SPARE = ThreadLocal.withInitial(() -> new float[2][LANES]);

    @Override
    public boolean suitsProcessor() {
        return IntVector.SPECIES_PREFERRED.length() >= WIDTH;
    }

    @Override
    public void normals(long key, int[] events, float keep, float weight, float[] out, int n) {
        float[][] spare = SPARE.get();
        uniforms(key, events, spare[0], spare[1], n);
        logarithms(spare[0], spare[1], n);
        quantiles(spare[0], spare[1], out, keep, weight, out, n);
    }

    @Override
    public void scores(long key, int[] events, float[] shared, float weight, float[] scores, float[] dither, int n) {
        float[][] spare = SPARE.get();
        uniforms(key, events, spare[0], dither, n);
        logarithms(spare[0], spare[1], n);
        quantiles(spare[0], spare[1], shared, 1, weight, scores, n);
    }

    /** The first step of a normal draw. In three short loops, the processor overlaps the lanes better than in one. */
    private static void uniforms(long key, int[] events, float[] uniforms, float[] dither, int n) {
        int low = (int) key;
        int high = (int) (key >>> 32);
        for (int i = 0; i < n; i += WIDTH) {
            IntVector h = IntVector.fromArray(I, events, i).lanewise(XOR, low).mul(Draws.FIRST_MULTIPLIER);
            h = h.lanewise(XOR, h.lanewise(LSHR, 16)).add(high).mul(Draws.SECOND_MULTIPLIER);
            h = h.lanewise(XOR, h.lanewise(LSHR, 15));
            h.and(0x1ff)
                    .lanewise(LSHL, 14)
                    .lanewise(OR, 0x3f802000)
                    .reinterpretAsFloats()
                    .sub(1.5f)
                    .intoArray(dither, i);
            h.lanewise(LSHR, 9)
                    .lanewise(OR, 0x40000000)
                    .reinterpretAsFloats()
                    .sub(3f)
                    .add(0x1p-23f)
                    .intoArray(uniforms, i);
        }
    }

    /** 1 − log2(1 − x²). */
    private static void logarithms(float[] uniforms, float[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector x = FloatVector.fromArray(F, uniforms, i);
            IntVector y = FloatVector.broadcast(F, 1f).sub(x).mul(x.add(1f)).reinterpretAsInts();
            FloatVector m = y.and(0x7fffff).lanewise(OR, 0x3f800000).reinterpretAsFloats();
            FloatVector exponent = y.lanewise(LSHR, 23).lanewise(OR, 0x4b000000).reinterpretAsFloats();
            FloatVector m2 = m.mul(m);
            FloatVector log = m.mul(Draws.L1)
                    .add(Draws.L0)
                    .add(m2.mul(m.mul(Draws.L3)
                            .add(Draws.L2)
                            .add(m2.mul(m.mul(Draws.L5).add(Draws.L4)))));
            FloatVector.broadcast(F, 0x1p23f + 128).sub(exponent).sub(log).intoArray(out, i);
        }
    }

    private static void quantiles(
            float[] uniforms, float[] logarithms, float[] base, float keep, float weight, float[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector s2 = FloatVector.fromArray(F, logarithms, i);
            FloatVector even =
                    s2.mul(Draws.Q6).add(Draws.Q4).mul(s2).add(Draws.Q2).mul(s2).add(Draws.Q0);
            FloatVector odd = s2.mul(Draws.Q5).add(Draws.Q3).mul(s2).add(Draws.Q1);
            FloatVector normal =
                    FloatVector.fromArray(F, uniforms, i).mul(even.add(s2.sqrt().mul(odd)));
            FloatVector.fromArray(F, base, i).mul(keep).add(normal.mul(weight)).intoArray(out, i);
        }
    }

    @Override
    public void mix(float keep, float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector first = FloatVector.fromArray(F, out, i)
                    .mul(keep)
                    .add(FloatVector.fromArray(F, a, i).mul(wa));
            FloatVector second = FloatVector.fromArray(F, b, i)
                    .mul(wb)
                    .add(FloatVector.fromArray(F, c, i).mul(wc));
            first.add(second).intoArray(out, i);
        }
    }

    @Override
    public void shake(float[] median, float[] tau, float[] phi, float[] eta, float[] epsilon, float[] levels, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector between = FloatVector.fromArray(F, tau, i).mul(FloatVector.fromArray(F, eta, i));
            FloatVector within = FloatVector.fromArray(F, phi, i).mul(FloatVector.fromArray(F, epsilon, i));
            FloatVector.fromArray(F, median, i).add(between.add(within)).intoArray(levels, i);
        }
    }

    @Override
    public void shakeTruncated(
            float[] median,
            float[] tau,
            float[] phi,
            float[] eta,
            float[] epsilon,
            float[] table,
            int[] spare,
            float[] levels,
            int n) {
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector t = FloatVector.fromArray(F, tau, i);
            FloatVector p = FloatVector.fromArray(F, phi, i);
            FloatVector sigma =
                    t.mul(t).add(p.mul(p)).add(Truncation.LEAST_VARIANCE).sqrt();
            sigma.intoArray(levels, i);
            t.mul(FloatVector.fromArray(F, eta, i))
                    .add(p.mul(FloatVector.fromArray(F, epsilon, i)))
                    .div(sigma)
                    .mul((float) Truncation.CELLS_PER_UNIT)
                    .add((float) Truncation.MIDDLE)
                    .add(Grid.ROUNDER)
                    .reinterpretAsInts()
                    .max(Grid.ROUNDER_BITS)
                    .sub(Grid.ROUNDER_BITS)
                    .min(2 * Truncation.MIDDLE)
                    .intoArray(spare, i);
        }
        for (int i = 0; i < n; i++) {
            levels[i] = median[i] + levels[i] * table[spare[i]];
        }
    }

    @Override
    public void reach(float[] scores, float[] levels, float intercept, float slope, int state, int[] states, int n) {
        float mark = Float.intBitsToFloat(state);
        for (int i = 0; i < n; i += WIDTH) {
            VectorMask<Float> reached = FloatVector.fromArray(F, scores, i)
                    .add(FloatVector.fromArray(F, levels, i).mul(slope))
                    .compare(GT, intercept);
            IntVector.fromArray(I, states, i)
                    .reinterpretAsFloats()
                    .blend(mark, reached)
                    .reinterpretAsInts()
                    .intoArray(states, i);
        }
    }

    /** Looking up is left to plain loads, which are as fast as AVX2's gather. */
    @Override
    public void reachInTable(float[] scores, float[] table, int[] cells, int state, int[] states, int n) {
        for (int i = 0; i < n; i++) {
            int reached = Float.floatToRawIntBits(table[cells[i]] - scores[i]) >> 31;
            states[i] += (state - states[i]) & reached;
        }
    }

    @Override
    public void locate(float[] levels, float[] dither, float[] scores, Grid grid, int[] cells, int n) {
        float start = grid.start();
        float rowsPerUnit = grid.rowsPerUnit();
        float columnsPerUnit = grid.columnsPerUnit();
        float middle = grid.middle();
        int lastRow = grid.rows() - 2;
        int columns = grid.columns();
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector above = FloatVector.fromArray(F, levels, i).sub(start);
            IntVector within = above.reinterpretAsInts().lanewise(LSHR, 31).sub(1);
            IntVector row = above.mul(rowsPerUnit)
                    .add(FloatVector.fromArray(F, dither, i))
                    .add(Grid.ROUNDER)
                    .reinterpretAsInts()
                    .max(Grid.ROUNDER_BITS)
                    .sub(Grid.ROUNDER_BITS)
                    .min(lastRow)
                    .add(1)
                    .and(within);
            IntVector column = FloatVector.fromArray(F, scores, i)
                    .mul(columnsPerUnit)
                    .add(middle)
                    .add(Grid.ROUNDER)
                    .reinterpretAsInts()
                    .max(Grid.ROUNDER_BITS)
                    .sub(Grid.ROUNDER_BITS)
                    .min(columns - 1);
            row.mul(columns).add(column).intoArray(cells, i);
        }
    }

    @Override
    public void addFromTable(float[] table, int[] cells, float amount, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += table[cells[i]] * amount;
        }
    }

    @Override
    public void copyFrom(float[] scores, float least, float[] from, float[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            VectorMask<Float> chosen = FloatVector.fromArray(F, scores, i).compare(GE, least);
            FloatVector.fromArray(F, out, i)
                    .blend(FloatVector.fromArray(F, from, i), chosen)
                    .intoArray(out, i);
        }
    }

    @Override
    public void layer(float[] losses, float deductible, float limit, float[] out, int n) {
        int limitBits = Float.floatToRawIntBits(limit);
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector.fromArray(F, losses, i)
                    .sub(deductible)
                    .reinterpretAsInts()
                    .max(0)
                    .min(limitBits)
                    .reinterpretAsFloats()
                    .intoArray(out, i);
        }
    }

    @Override
    public void accumulate(float[] losses, float[] totals, float[] sums, int at, int n) {
        FloatVector sum = FloatVector.fromArray(F, sums, at);
        for (int i = 0; i < n; i += WIDTH) {
            FloatVector loss = FloatVector.fromArray(F, losses, i);
            FloatVector.fromArray(F, totals, i).add(loss).intoArray(totals, i);
            sum = sum.add(loss);
        }
        sum.intoArray(sums, at);
    }
}
