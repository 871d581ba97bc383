package dev.driftline.cli.stack;

import java.util.List;

/** The four Quarkus applications, each with its share of the ports and its JVM's options. */
enum Service {
    HAZARD("hazard-service", Port.HAZARD, new Jvm.Heap(60, 96, 384)),
    FRAGILITY("fragility-service", Port.FRAGILITY, new Jvm.Heap(60, 96, 384), "--add-modules=jdk.incubator.vector"),
    LOSS("loss-service", Port.LOSS, new Jvm.Heap(60, 96, 384)),
    GATEWAY("gateway", Port.GATEWAY, new Jvm.Heap(90, 160, 512));

    /** On two cores, this halves the compiling after a start, and the compiled code is about as fast. */
    private static final String LESS_INLINING = "-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=7";

    private final String processName;
    private final Port port;

    @SuppressWarnings("ImmutableEnumChecker") // a record of three numbers
    private final Jvm.Heap heap;

    private final String options;

    Service(String processName, Port port, Jvm.Heap heap, String... options) {
        this.processName = processName;
        this.port = port;
        this.heap = heap;
        this.options = LESS_INLINING + " " + String.join(" ", options);
    }

    /** The name of the process, which is also that of the Maven module. */
    String processName() {
        return processName;
    }

    Port port() {
        return port;
    }

    Jvm.Heap heap() {
        return heap;
    }

    List<String> jvmOptions() {
        return List.of(options.split(" "));
    }
}
