package dev.driftline.cli.stack;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The command lines of the stack's JVMs: small when idle, yet with the optimising compiler for streaming. */
final class Jvm {
    static final String OPTIONS_VARIABLE = "DRIFTLINE_JAVA_OPTS";

    /** Each is passed only to a JVM that knows it. Trimming gives back the memory that the compiler has freed. */
    private static final List<String> WHERE_KNOWN = Stream.of("+UseTransparentHugePages", "TrimNativeHeapInterval=5000")
            .filter(option -> knows(option.replaceAll("^\\+|=.*", "")))
            .map(option -> "-XX:" + option)
            .toList();

    private static final String SHAPES_HEAP = "-Xm[xn].*|-XX:(\\+Use\\w+GC|\\w*(HeapFreeRatio|NewSize)=.*)";

    private Jvm() {}

    private static boolean knows(String flag) {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return jvm != null && jvm.getVMOption(flag) != null;
        } catch (IllegalArgumentException unknown) {
            return false;
        }
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The variable that holds the user's options for one process, such as DRIFTLINE_JAVA_OPTS_LOSS_SERVICE. */
    static String optionsVariable(String process) {
        return OPTIONS_VARIABLE + "_" + process.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    /**
     * The user's options, read from the variables in order, come last and so override ours. A user who shapes the heap
     * replaces all of {@code heapShape}.
     */
    static List<String> options(
            List<String> heapShape, List<String> ours, Map<String, String> environment, String... variables) {
        List<String> users = new ArrayList<>();
        for (String variable : variables) {
            String value = Plan.setting(environment, variable);
            if (value != null) {
                users.addAll(List.of(value.split("\\s+")));
            }
        }
        List<String> options = new ArrayList<>(List.of("-XX:+ExitOnOutOfMemoryError"));
        // The JVM refuses two collectors, and sizes that contradict each other.
        if (users.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.add("-XX:+UseSerialGC");
        }
        if (users.stream().noneMatch(option -> option.matches(SHAPES_HEAP))) {
            options.addAll(heapShape);
        }
        options.addAll(WHERE_KNOWN);
        options.addAll(ours);
        options.addAll(users);
        return options;
    }

    static ProcessBuilder command(List<String> options, String... arguments) {
        List<String> command = new ArrayList<>(List.of(java()));
        command.addAll(options);
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command);
        // glibc otherwise keeps freed memory in up to eight arenas for each core.
        builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
        return builder;
    }
}
