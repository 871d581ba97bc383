package dev.driftline.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The memory and processor time of a stack's processes, each with its children. */
public record Processes(Map<String, Long> pids) {
    private static final String SUPERVISOR = "supervisor";

    /** Proportional set size in MB, which counts shared pages once. Empty off Linux. */
    public Map<String, Double> megabytes() {
        return Files.isDirectory(Path.of("/proc/self")) ? sum(Processes::megabytes) : Map.of();
    }

    /** Processor seconds so far. */
    public Map<String, Double> seconds() {
        return sum(process ->
                process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3);
    }

    /** Microseconds of processor time for each of {@code items}, since {@link #seconds} gave {@code before}. */
    public Map<String, Double> microsecondsEach(Map<String, Double> before, long items) {
        Map<String, Double> each = seconds();
        each.replaceAll((name, now) -> (now - before.getOrDefault(name, 0.0)) * 1e6 / (double) items);
        return each;
    }

    /** Such as "1200 (kafka 400, gateway 800)". */
    public static String describe(Map<String, Double> figures) {
        return figures.entrySet().stream()
                .map(entry -> entry.getKey() + " " + Math.round(entry.getValue()))
                .collect(Collectors.joining(
                        ", ",
                        Math.round(figures.values().stream().mapToDouble(x -> x).sum()) + " (",
                        ")"));
    }

    private Map<String, Double> sum(ToDoubleFunction<ProcessHandle> figure) {
        Map<String, Double> sums = new LinkedHashMap<>();
        pids.forEach((name, pid) -> {
            ProcessHandle process = ProcessHandle.of(pid).orElseThrow(() -> new IllegalStateException(name + " died"));
            double children = name.equals(SUPERVISOR)
                    ? 0
                    : process.descendants().mapToDouble(figure).sum();
            sums.put(name, figure.applyAsDouble(process) + children);
        });
        return sums;
    }

    private static double megabytes(ProcessHandle process) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/smaps_rollup"))) {
            return lines.filter(line -> line.startsWith("Pss:"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }
}
