package dev.driftline.gateway.platform.database;

import java.util.concurrent.ThreadLocalRandom;

/** Makes the numbers by which work on the topics finds its row. */
public final class WorkIds {
    private WorkIds() {}

    /** Rises with time. It is not from a sequence: a restored database must not take old records for new work's. */
    public static long fresh() {
        return System.currentTimeMillis() * 4096 + ThreadLocalRandom.current().nextInt(4096);
    }
}
