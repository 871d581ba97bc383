package dev.driftline.engine.internal.portfolio.kernel;

/**
 * Random draws without a stream. A draw is a hash of two keys: one of the seed and the place, class or building, and one of
 * the event. So it is the same whenever and wherever it is made.
 */
public final class Draws {

    public static final int FIRST_MULTIPLIER = 0x7feb352d;
    public static final int SECOND_MULTIPLIER = 0x846ca68b;

    /** A polynomial for log2 on 1 to 2, within 4e-5. */
    public static final float L0 = -2.7868867f,
            L1 = 5.0471063f,
            L2 = -3.492776f,
            L3 = 1.594069f,
            L4 = -0.40491566f,
            L5 = 0.043434337f;

    /** A polynomial in √(1 − log2(1 − x²)) for Φ⁻¹((1 + x) / 2) / x, within 6e-4. */
    public static final float Q0 = 0.7779919f,
            Q1 = 0.8372233f,
            Q2 = -0.8667022f,
            Q3 = 0.6830855f,
            Q4 = -0.20575052f,
            Q5 = 0.028625865f,
            Q6 = -0.0015364161f;

    /** What a key is for. Draws for different purposes are independent. The numbers are part of every result. */
    public enum Purpose {
        BETWEEN_EVENT(1),
        WITHIN_EVENT(2),
        CLASS(3),
        BUILDING(4),
        BRANCH(5),
        OCCURRENCES(6),
        OBSERVATIONS(7);

        private final int number;

        Purpose(int number) {
            this.number = number;
        }

        public long key(long seed) {
            return Draws.key(Draws.key(0, seed), number);
        }
    }

    private Draws() {}

    /** A key for one of the things under another key, by the mixer of SplitMix64. */
    public static long key(long parent, long thing) {
        long z = parent + (thing + 1) * 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    public static long key(long parent, String name) {
        long key = key(parent, name.length());
        for (int i = 0; i < name.length(); i++) {
            key = key(key, name.charAt(i));
        }
        return key;
    }

    /** An event's key. No two events have the same. */
    public static int ofEvent(int number) {
        int h = (number ^ (number >>> 16)) * FIRST_MULTIPLIER;
        h = (h ^ (h >>> 15)) * SECOND_MULTIPLIER;
        return h ^ (h >>> 16);
    }

    static int bits(long key, int event) {
        int h = (event ^ (int) key) * FIRST_MULTIPLIER;
        h = ((h ^ (h >>> 16)) + (int) (key >>> 32)) * SECOND_MULTIPLIER;
        return h ^ (h >>> 15);
    }

    /** A standard normal draw from the highest 23 bits, which reaches 5.4 on either side. */
    static float normal(int bits) {
        float x = Float.intBitsToFloat((bits >>> 9) | 0x40000000) - 3f + 0x1p-23f;
        int y = Float.floatToRawIntBits((1f - x) * (1f + x));
        float m = Float.intBitsToFloat((y & 0x7fffff) | 0x3f800000);
        float exponent = Float.intBitsToFloat((y >>> 23) | 0x4b000000);
        float m2 = m * m;
        float log = (m * L1 + L0) + m2 * ((m * L3 + L2) + m2 * (m * L5 + L4));
        float s2 = (0x1p23f + 128 - exponent) - log;
        float s = (float) Math.sqrt(s2);
        return x * (((s2 * Q6 + Q4) * s2 + Q2) * s2 + Q0 + s * ((s2 * Q5 + Q3) * s2 + Q1));
    }

    /** A uniform draw from −½ to ½, from the lowest 9 bits. */
    static float dither(int bits) {
        return Float.intBitsToFloat(((bits & 0x1ff) << 14) | 0x3f802000) - 1.5f;
    }
}
