package dev.driftline.messaging;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Gives a heap that grew under load back to the machine, once the load has gone. The serial collector shrinks a heap
 * only in a full collection, which an idle service never has. The local stack turns this on, as it shares its machine.
 */
@Singleton
class IdleHeap {
    private static final int QUIET_SECONDS = 5;
    private static final double NOTABLE_GROWTH = 1.3;
    private static final String LEAST_FREE = "MinHeapFreeRatio";
    private static final String MOST_FREE = "MaxHeapFreeRatio";
    private static final String IDLE_PERCENT_FREE = "30";

    private final boolean enabled;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "idle-heap"));
    private long collections;
    private long idleBytes;

    IdleHeap(@ConfigProperty(name = "driftline.release-idle-heap", defaultValue = "false") boolean enabled) {
        this.enabled = enabled;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // on a JVM that lacks the options it ends, and the heap stays
    void start(@Observes StartupEvent event) {
        if (enabled) {
            timer.scheduleWithFixedDelay(this::look, QUIET_SECONDS, QUIET_SECONDS, TimeUnit.SECONDS);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    /** Under load, the young generation is collected every second or so. */
    private void look() {
        long before = collections;
        collections = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
        if (collections == before && Runtime.getRuntime().totalMemory() > NOTABLE_GROWTH * (double) idleBytes) {
            shrink();
            idleBytes = Runtime.getRuntime().totalMemory();
        }
    }

    private static void shrink() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        String least = jvm.getVMOption(LEAST_FREE).getValue();
        String most = jvm.getVMOption(MOST_FREE).getValue();
        // The least may at no moment be above the most.
        jvm.setVMOption(LEAST_FREE, "0");
        jvm.setVMOption(MOST_FREE, IDLE_PERCENT_FREE);
        System.gc();
        jvm.setVMOption(MOST_FREE, most);
        jvm.setVMOption(LEAST_FREE, least);
    }
}
