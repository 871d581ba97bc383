package dev.driftline.cli.stack;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** A supervisor, as seen by the command that started it. Until {@link #detach}, the stack ends with that command. */
final class SupervisorProcess {
    private static final String TIMEOUT_VARIABLE = "DRIFTLINE_START_TIMEOUT";

    private final Process process;
    private final Path log;
    private final Progress progress;
    private final Thread onExit = new Thread(this::stop, "stop-stack");
    private long shown;

    private SupervisorProcess(Process process, Path log, long shown, Progress progress) {
        this.process = process;
        this.log = log;
        this.shown = shown;
        this.progress = progress;
    }

    static SupervisorProcess start(DataFolder data, Progress progress) throws IOException {
        String timeout = Objects.requireNonNullElse(Plan.setting(System.getenv(), TIMEOUT_VARIABLE), "180");
        if (!timeout.matches("[1-9]\\d{0,5}")) {
            throw new StackException(TIMEOUT_VARIABLE + " must be a number of seconds, not '" + timeout + "'.");
        }
        Path log = data.log(Supervisor.NAME);
        long earlier = log.toFile().length();
        ProcessBuilder builder = Jvm.command(
                List.of("-XX:+UseSerialGC", "-Xint", "-Xms4m", "-Xmx32m", "-Dfile.encoding=UTF-8"),
                "-cp",
                data.cliJar().toString(),
                Supervisor.class.getName(),
                data.root().toString(),
                timeout);
        builder.command().addAll(0, awayFromTerminal());
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        ProcessRecord.of(Supervisor.NAME, process.pid(), 0).asReady().save(data);
        var started = new SupervisorProcess(process, log, earlier, progress);
        Runtime.getRuntime().addShutdownHook(started.onExit);
        return started;
    }

    /** Keeps the terminal's signals from the stack, so that it stops in order, or runs on if detached. */
    private static List<String> awayFromTerminal() {
        boolean hasSetsid = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "setsid")));
        return hasSetsid ? List.of("setsid") : List.of("sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh");
    }

    /** Waits a moment, shows what the supervisor has said since the last call, and tells whether it still runs. */
    boolean follow() throws IOException, InterruptedException {
        boolean ended = process.waitFor(100, TimeUnit.MILLISECONDS);
        showNews();
        return !ended;
    }

    private synchronized void showNews() throws IOException {
        if (log.toFile().length() <= shown) {
            return;
        }
        try (var file = new RandomAccessFile(log.toFile(), "r")) {
            byte[] news = new byte[Math.toIntExact(file.length() - shown)];
            file.seek(shown);
            file.readFully(news);
            int wholeLines = news.length;
            while (wholeLines > 0 && news[wholeLines - 1] != '\n') {
                wholeLines--;
            }
            shown += wholeLines;
            new String(news, 0, wholeLines, StandardCharsets.UTF_8)
                    .lines()
                    .map(Supervisor::withoutTime)
                    .forEach(progress::say);
        }
    }

    /** Whether it stopped its stack because it was asked to. The JVM's exit code after SIGTERM is 143. */
    boolean endedInOrder() {
        return process.exitValue() == 0 || process.exitValue() == 143;
    }

    void detach() throws IOException {
        Runtime.getRuntime().removeShutdownHook(onExit);
        try (var line = process.getOutputStream()) {
            line.write('\n');
        }
    }

    private void stop() {
        process.destroy();
        try {
            boolean running = true;
            while (running) {
                running = follow();
            }
        } catch (IOException e) {
            progress.say("The stack is stopping, but its log cannot be read: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
