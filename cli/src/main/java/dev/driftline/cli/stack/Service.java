package dev.driftline.cli.stack;

import java.util.List;

/** The four Quarkus applications, each with its share of the ports and its JVM's options. */
enum Service {
    HAZARD("hazard-service", Port.HAZARD, "-Xmx512m"),
    FRAGILITY("fragility-service", Port.FRAGILITY, "-Xmx512m", "--add-modules=jdk.incubator.vector"),
    LOSS("loss-service", Port.LOSS, "-Xmx512m", "--add-modules=jdk.incubator.vector"),
    GATEWAY("gateway", Port.GATEWAY, "-Xmx640m");

    /**
     * A heap that grows under load until a batch dies in the young generation, and that the service gives back when it
     * is idle.
     */
    static final List<String> HEAP_SHAPE = List.of(
            "-Xms64m",
            "-XX:NewSize=32m",
            "-XX:MaxNewSize=240m",
            "-XX:NewRatio=1",
            "-XX:SurvivorRatio=3",
            "-XX:MinHeapFreeRatio=80",
            "-XX:MaxHeapFreeRatio=90",
            "-XX:-ShrinkHeapInSteps",
            "-Ddriftline.release-idle-heap=true");

    /** On two cores, this saves about a third of the compiling after a start, and the code is about as fast. */
    private static final String LESS_INLINING = "-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=7";

    private final String processName;
    private final Port port;
    private final String options;

    Service(String processName, Port port, String... options) {
        this.processName = processName;
        this.port = port;
        this.options = LESS_INLINING + " " + String.join(" ", options);
    }

    /** The name of the process, which is also that of the Maven module. */
    String processName() {
        return processName;
    }

    Port port() {
        return port;
    }

    List<String> jvmOptions() {
        return List.of(options.split(" "));
    }
}
