package dev.driftline.cli.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The main class of the process that keeps a stack running. What it prints goes to its log, which {@code up} shows.
 *
 * <p>It stops the stack on SIGTERM, and when its standard input ends, so the stack cannot outlive the command that
 * started it by accident, not even after a kill -9. That command sends one byte to let the stack run on.
 */
public final class Supervisor {
    static final String NAME = "supervisor";

    private static final int START_ATTEMPTS = 3;
    private static final Duration REMINDER = Duration.ofSeconds(10);

    private final DataFolder data;
    private final Plan plan;
    private final Duration startTimeout;
    private final List<Supervised> members;
    private final CountDownLatch stopAsked = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);

    private Supervisor(DataFolder data, Plan plan, Duration startTimeout) {
        this.data = data;
        this.plan = plan;
        this.startTimeout = startTimeout;
        this.members = plan.programs(data).stream()
                .map(program -> new Supervised(program, data, Supervisor::say))
                .toList();
    }

    /** Takes the data folder, and the seconds that the stack may take to start. */
    public static void main(String[] args) throws IOException, InterruptedException {
        var data = new DataFolder(Path.of(args[0]));
        new Supervisor(data, Plan.load(data).orElseThrow(), Duration.ofSeconds(Long.parseLong(args[1]))).run();
    }

    private static void say(String line) {
        System.out.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    }

    /** A line of the log, without the time that {@link #say} put before it. */
    static String withoutTime(String line) {
        return line.replaceFirst("^\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}Z ", "");
    }

    private void run() throws IOException, InterruptedException {
        listenForStop();
        try {
            start();
            // Without its record, as when the data folder is deleted, no command could stop the stack.
            while (Files.exists(data.plan()) && !isAskedToStop(500)) {
                try {
                    tend();
                } catch (IOException e) {
                    say("Supervision is hindered, and goes on: " + e);
                }
            }
        } catch (StackException e) {
            say(String.valueOf(e.getMessage()));
        } finally {
            stop();
        }
    }

    private void start() throws IOException, InterruptedException {
        Instant began = Instant.now();
        Instant remind = began;
        do {
            tend();
            List<Supervised> awaited =
                    members.stream().filter(member -> !member.isReady()).toList();
            if (awaited.isEmpty()) {
                say("The stack started in "
                        + Duration.between(began, Instant.now()).toSeconds() + " s");
                return;
            }
            for (Supervised member : awaited) {
                if (member.quickDeaths() >= START_ATTEMPTS) {
                    throw failure(member, "ended " + START_ATTEMPTS + " times while the stack was starting");
                }
            }
            if (Instant.now().isAfter(began.plus(startTimeout))) {
                throw failure(awaited.get(0), "was not ready within " + startTimeout.toSeconds() + " s");
            }
            if (!Instant.now().isBefore(remind)) {
                say("Waiting for " + describe(awaited));
                remind = Instant.now().plus(REMINDER);
            }
        } while (!isAskedToStop(200));
    }

    private String describe(List<Supervised> awaited) {
        List<String> names =
                awaited.stream().map(member -> member.program().name()).toList();
        return String.join(", ", names)
                + (plan.outsideKafka() == null ? "" : "; Kafka should answer at " + plan.kafka())
                + (plan.outsideDatabase() == null ? "" : "; PostgreSQL should answer at " + plan.database());
    }

    private StackException failure(Supervised member, String what) throws IOException {
        String name = member.program().name();
        return new StackException(
                "%s %s. The end of %s:\n%s".formatted(name, what, data.log(name), FileTrees.tail(data.log(name))));
    }

    private void tend() throws IOException, InterruptedException {
        boolean serversReady = true;
        for (Supervised member : members) {
            member.keepRunning();
            if (member.program().isServer()) {
                member.probe();
                serversReady &= member.isReady();
            } else if (serversReady) {
                member.probe();
            }
        }
    }

    private void stop() throws IOException, InterruptedException {
        try {
            say("Stopping");
            Shutdown.stop(data, members.stream().map(Supervised::program).toList());
            for (Supervised member : members) {
                member.kill();
            }
            FileTrees.delete(data.programs());
            say("Stopped");
        } finally {
            stopped.countDown();
        }
    }

    private boolean isAskedToStop(long waitMillis) throws InterruptedException {
        return stopAsked.await(waitMillis, TimeUnit.MILLISECONDS);
    }

    private void listenForStop() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopAndWait, "shutdown"));
        var watcher = new Thread(this::watchStarter, "starter");
        watcher.setDaemon(true);
        watcher.start();
    }

    private void stopAndWait() {
        stopAsked.countDown();
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void watchStarter() {
        try {
            if (System.in.read() < 0) {
                stopAsked.countDown();
            }
        } catch (IOException starterIsGone) {
            stopAsked.countDown();
        }
    }
}
