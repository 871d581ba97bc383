package dev.driftline.messaging;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import net.jpountz.util.Native;
import org.jboss.logging.Logger;

/**
 * Loads LZ4's native code before any Kafka client compresses. The library does so by itself only under the system
 * class loader; under Quarkus's it would take its Java code, which is several times slower.
 */
@Singleton
class NativeLz4 {
    private static final Logger LOG = Logger.getLogger(NativeLz4.class);

    void start(@Observes @Priority(0) StartupEvent event) {
        try {
            Native.load();
        } catch (LinkageError | UnsupportedOperationException e) {
            LOG.infof("LZ4's native code cannot be loaded here, so its slower Java code is used: %s", e);
        }
    }
}
