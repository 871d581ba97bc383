package dev.driftline.cli.stack;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/**
 * A process of the stack, as noted in the data folder. Pids are reused, so a process counts as ours only if it also
 * started when ours did.
 */
record ProcessRecord(String name, long pid, String started, boolean ready, int restarts) {
    private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

    /** Where the start time stands in /proc/PID/stat, counted from the state that follows the command's name. */
    private static final int START_FIELD = 19;

    static ProcessRecord of(String name, long pid, int restarts) {
        return new ProcessRecord(name, pid, startOf(pid).orElse("ended"), false, restarts);
    }

    ProcessRecord asReady() {
        return new ProcessRecord(name, pid, started, true, restarts);
    }

    boolean isAlive() {
        return startOf(pid).filter(started::equals).isPresent();
    }

    Optional<ProcessHandle> handle() {
        return isAlive() ? ProcessHandle.of(pid) : Optional.empty();
    }

    /** Waits for the process to end, and kills it and its children if it has not by the deadline. */
    void awaitEnd(Instant deadline) throws InterruptedException {
        if (endsBy(deadline)) {
            return;
        }
        handle().ifPresent(process -> {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        });
        if (!endsBy(Instant.now().plus(Duration.ofSeconds(10)))) {
            throw new StackException(
                    "%s (pid %d) cannot be stopped. Was it started by another user?".formatted(name, pid));
        }
    }

    private boolean endsBy(Instant deadline) throws InterruptedException {
        while (isAlive()) {
            if (Instant.now().isAfter(deadline)) {
                return false;
            }
            Thread.sleep(50);
        }
        return true;
    }

    /**
     * Linux is asked directly: the JDK's start time moves when the clock is set, and the JDK takes a zombie, which in a
     * container may never be reaped, for a living process.
     */
    private static Optional<String> startOf(long pid) {
        if (!Files.exists(Path.of("/proc/self/stat"))) {
            return ProcessHandle.of(pid)
                    .flatMap(process -> process.info().startInstant())
                    .map(Instant::toString);
        }
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
            if (fields.length <= START_FIELD || fields[0].equals("Z") || fields[0].equals("X")) {
                return Optional.empty();
            }
            String boot = Files.exists(BOOT_ID) ? Files.readString(BOOT_ID).strip() : "";
            return Optional.of(boot + "/" + fields[START_FIELD]);
        } catch (IOException ended) {
            return Optional.empty();
        }
    }

    void save(DataFolder data) throws IOException {
        var properties = new Properties();
        properties.setProperty("pid", Long.toString(pid));
        properties.setProperty("started", started);
        properties.setProperty("ready", Boolean.toString(ready));
        properties.setProperty("restarts", Integer.toString(restarts));
        FileTrees.write(data.processRecord(name), properties);
    }

    /** The process of this name, if one is recorded and still runs. */
    static Optional<ProcessRecord> living(DataFolder data, String name) throws IOException {
        return FileTrees.read(data.processRecord(name), "pid", "started", "ready", "restarts")
                .map(saved -> new ProcessRecord(
                        name,
                        Long.parseLong(saved.getProperty("pid")),
                        saved.getProperty("started"),
                        Boolean.parseBoolean(saved.getProperty("ready")),
                        Integer.parseInt(saved.getProperty("restarts"))))
                .filter(ProcessRecord::isAlive);
    }
}
