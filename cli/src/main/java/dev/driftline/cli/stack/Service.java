package dev.driftline.cli.stack;

import java.util.List;

/** The four Quarkus applications, each with its share of the ports and its JVM's options. */
enum Service {
    HAZARD("hazard-service", Port.HAZARD, "-Xmx384m"),
    FRAGILITY("fragility-service", Port.FRAGILITY, "-Xmx384m", "--add-modules=jdk.incubator.vector"),
    LOSS("loss-service", Port.LOSS, "-Xmx384m"),
    GATEWAY("gateway", Port.GATEWAY, "-Xmx512m");

    private final String processName;
    private final Port port;
    private final String options;

    Service(String processName, Port port, String... options) {
        this.processName = processName;
        this.port = port;
        this.options = String.join(" ", options);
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
