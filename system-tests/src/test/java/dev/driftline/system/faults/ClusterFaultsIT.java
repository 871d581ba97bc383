package dev.driftline.system.faults;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.system.harness.Stack;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The long fault suite: as many faults as {@code -Ddriftline.cluster-faults} asks for, drawn by {@code
 * -Ddriftline.seed}, strike a {@link Cluster} while every kind of {@link Workload} runs.
 */
@Tag(Stack.RESTARTS)
class ClusterFaultsIT {
    private static final int FAULTS = Integer.getInteger("driftline.cluster-faults", 0);
    private static final long SEED = Long.getLong("driftline.seed", 1);

    @Test
    @Timeout(value = 45, unit = TimeUnit.MINUTES)
    void nothingIsLostOrDoubled(@TempDir Path brokers) throws Exception {
        assumeTrue(FAULTS > 0, "it is long, and runs only with -Ddriftline.cluster-faults=100");
        try (Cluster cluster = new Cluster()) {
            cluster.start(brokers);
            Workload work = new Workload(new Client(cluster.gateways()), cluster.topics(), 1_000, SEED);
            RandomFaults faults = new RandomFaults(cluster, SEED);

            String outcome = new Users(work, cluster.topics()).workThrough(() -> faults.cause(FAULTS));

            System.out.println("Through " + FAULTS + " faults, " + outcome);
        }
    }
}
