package dev.driftline.cli.stack;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Kafka, PostgreSQL and the four services on this machine, known by their data folder. */
public final class LocalStack {
    public static final int DEFAULT_PORT = 8080;

    private static final Duration RECOVERY = Duration.ofMinutes(3);

    private final Installation installation;
    private final DataFolder data;
    private final Progress progress;

    public LocalStack(Installation installation, Path data, Progress progress) {
        this.installation = installation;
        this.data = new DataFolder(data);
        this.progress = progress;
    }

    public Path keysFile() {
        return data.keys();
    }

    public Path folder() {
        return data.root();
    }

    /** Empty if none of its processes runs. */
    public Optional<StackStatus> status() throws IOException {
        Optional<Plan> saved = savedPlan();
        if (saved.isEmpty()) {
            return Optional.empty();
        }
        Plan plan = saved.get();
        List<String> names = new ArrayList<>();
        plan.programs(data).forEach(program -> names.add(program.name()));
        names.add(Supervisor.NAME);
        List<StackStatus.Member> running = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (String name : names) {
            ProcessRecord.living(data, name)
                    .map(noted -> new StackStatus.Member(name, noted.pid(), noted.ready(), noted.restarts()))
                    .ifPresentOrElse(running::add, () -> missing.add(name));
        }
        return running.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new StackStatus(plan.url(Service.GATEWAY), plan.kafka(), plan.database(), running, missing));
    }

    /**
     * Starts the stack unless it runs, waits until it is ready, and leaves it running.
     *
     * @param port the gateway's port, if the user chose one
     */
    public StackStatus startDetached(OptionalInt port) throws IOException, InterruptedException {
        Optional<SupervisorProcess> started = launch(port);
        if (started.isEmpty()) {
            return awaitRunningStack();
        }
        StackStatus status = awaitReady(started.get());
        started.get().detach();
        return status;
    }

    /** Starts the stack and returns when it has been stopped. It also stops when this JVM ends. */
    public void run(OptionalInt port, Consumer<StackStatus> onReady) throws IOException, InterruptedException {
        SupervisorProcess supervisor = launch(port)
                .orElseThrow(() -> new StackException("A stack is already running on " + folder()
                        + ". See it with the status command, or stop it with the down command."));
        onReady.accept(awaitReady(supervisor));
        boolean running = true;
        while (running) {
            running = supervisor.follow();
        }
        if (!supervisor.endedInOrder()) {
            throw abandoned("The supervisor was killed, so the stack has been stopped.");
        }
    }

    /** Stops every process of the stack, and tells whether there was any. */
    public boolean stop() throws IOException, InterruptedException {
        if (!data.isInitialised()) {
            return false;
        }
        try (FileChannel unused = data.lock()) {
            Optional<ProcessRecord> supervisor = ProcessRecord.living(data, Supervisor.NAME);
            if (supervisor.isPresent()) {
                progress.say("Stopping the services, then the servers");
                supervisor.get().handle().ifPresent(ProcessHandle::destroy);
                supervisor.get().awaitEnd(Instant.now().plus(Shutdown.GRACE.multipliedBy(3)));
            }
            boolean leftovers = clearLeftovers();
            return supervisor.isPresent() || leftovers;
        }
    }

    private Optional<Plan> savedPlan() throws IOException {
        return data.isInitialised() ? Plan.load(data) : Optional.empty();
    }

    /** Empty if a supervisor runs already. */
    private Optional<SupervisorProcess> launch(OptionalInt port) throws IOException, InterruptedException {
        try (FileChannel unused = data.lock()) {
            data.open();
            if (ProcessRecord.living(data, Supervisor.NAME).isPresent()) {
                compareWithRunning(port);
                return Optional.empty();
            }
            clearLeftovers();
            Plan plan = Plan.of(port.orElse(DEFAULT_PORT), System.getenv(), installation.builtAt());
            plan.requireFreePorts();
            installation.requireBuilt();
            progress.say("Starting the stack, with its data in " + folder());
            Files.createDirectories(data.run());
            for (Program program : plan.programs(data)) {
                program.prepare(progress);
            }
            FileTrees.copy(installation.cli(), data.cli());
            for (Service service : Service.values()) {
                FileTrees.copy(installation.application(service), data.application(service));
            }
            plan.save(data);
            return Optional.of(SupervisorProcess.start(data, progress));
        }
    }

    private void compareWithRunning(OptionalInt port) throws IOException {
        Plan running = savedPlan().orElseThrow();
        if (port.isPresent() && port.getAsInt() != running.port()) {
            throw new StackException(
                    "The stack of %s is running on port %d, not %d. Stop it first, or choose another --data."
                            .formatted(folder(), running.port(), port.getAsInt()));
        }
        if (installation.builtAt() > running.builtAt()) {
            progress.say("The running stack is older than the build. To use the new build, run down and then up.");
        }
    }

    /** Stops what a killed supervisor left behind. The caller holds the lock, and no supervisor runs. */
    private boolean clearLeftovers() throws IOException, InterruptedException {
        Optional<Plan> plan = savedPlan();
        List<String> stopped =
                plan.isEmpty() ? List.of() : Shutdown.stop(data, plan.get().programs(data));
        if (!stopped.isEmpty()) {
            progress.say("Stopped what a killed supervisor left running: " + String.join(", ", stopped));
        }
        FileTrees.delete(data.run());
        return !stopped.isEmpty();
    }

    private StackStatus awaitReady(SupervisorProcess supervisor) throws IOException, InterruptedException {
        while (supervisor.follow()) {
            Optional<StackStatus> ready = status().filter(StackStatus::isReady);
            if (ready.isPresent() && supervisor.follow()) {
                return ready.get();
            }
        }
        throw abandoned("The stack did not start. Its logs are in " + data.logs() + ".");
    }

    /** Cleans up after our supervisor has ended, unless another command has started a new one meanwhile. */
    private StackException abandoned(String message) throws IOException, InterruptedException {
        try (FileChannel unused = data.lock()) {
            if (ProcessRecord.living(data, Supervisor.NAME).isEmpty()) {
                clearLeftovers();
            }
        }
        return new StackException(message);
    }

    /** Waits for a stack that another command started, which may be starting or restarting a process. */
    private StackStatus awaitRunningStack() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(RECOVERY);
        List<String> told = List.of();
        while (Instant.now().isBefore(deadline)) {
            StackStatus status = status().filter(StackStatus::isSupervised)
                    .orElseThrow(
                            () -> new StackException("The stack has stopped. Its logs are in " + data.logs() + "."));
            if (status.isReady()) {
                return status;
            }
            List<String> awaited = new ArrayList<>(status.missing());
            status.processes().stream().filter(member -> !member.ready()).forEach(member -> awaited.add(member.name()));
            if (!awaited.equals(told)) {
                progress.say("Waiting for " + String.join(", ", awaited));
                told = awaited;
            }
            Thread.sleep(250);
        }
        throw new StackException("Not ready: " + String.join(", ", told) + ". The logs are in " + data.logs() + ".");
    }
}
