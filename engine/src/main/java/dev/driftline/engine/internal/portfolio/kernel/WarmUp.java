package dev.driftline.engine.internal.portfolio.kernel;

import java.util.stream.IntStream;

/** Calls every kernel often enough for the JVM to compile it. Until then, vector code is a hundred times slower. */
public final class WarmUp {

    private static final int ROUNDS = 4_000;

    private WarmUp() {}

    public static void run(Kernels kernels) {
        float[][] rows = new Rows().atLeast(6);
        int[] events = IntStream.range(0, Kernels.LANES).map(Draws::ofEvent).toArray();
        int[] cells = new int[Kernels.LANES];
        int[] states = new int[Kernels.LANES];
        Grid grid = new Grid(0, 1, 4, 1, 4);
        float[] table = Truncation.table(3);
        for (int round = 0; round < ROUNDS; round++) {
            int n = round % 16 == 0 ? Kernels.WIDTH : Kernels.LANES;
            kernels.normals(round, events, 0, 1, rows[0], n);
            kernels.scores(round, events, rows[0], 1, rows[1], rows[2], n);
            kernels.mix(0, rows[0], 1, rows[1], 1, rows[2], 1, rows[3], n);
            kernels.shake(rows[0], rows[1], rows[2], rows[0], rows[1], rows[3], n);
            kernels.shakeTruncated(rows[0], rows[1], rows[2], rows[0], rows[1], table, cells, rows[3], n);
            kernels.reach(rows[1], rows[3], 0, 1, 1, states, n);
            kernels.locate(rows[3], rows[2], rows[1], grid, cells, n);
            kernels.reachInTable(rows[1], table, cells, 2, states, n);
            kernels.addFromTable(table, cells, 1, rows[3], n);
            kernels.copyFrom(rows[0], 0, rows[1], rows[3], n);
            kernels.layer(rows[3], 0, 1, rows[3], n);
            kernels.accumulate(rows[3], rows[4], rows[5], 0, n);
        }
    }
}
