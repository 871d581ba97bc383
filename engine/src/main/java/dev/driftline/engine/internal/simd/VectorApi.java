package dev.driftline.engine.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Loads classes that use the incubating Vector API. They are named, not linked, because they cannot load without it. */
public final class VectorApi {

    private VectorApi() {}

    /** A new instance of a class, if the JVM was started with {@code --add-modules=jdk.incubator.vector}. */
    public static <T> Optional<T> load(String className, Class<T> type) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    Class.forName(className).asSubclass(type).getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The build left out " + className, e);
        }
    }

    /** Whether vectors pay: without the optimizing compiler, each is an object. */
    public static boolean fast() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
