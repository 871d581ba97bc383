package dev.driftline.cli.stack;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Runs PostgreSQL's own server program, and makes its database on first use. */
record Postgres(DataFolder data, Plan plan) implements Program {
    static final String USER = "driftline";
    static final String DATABASE = "driftline";

    /** Durable, and sized for bulk writes. Appended to postgresql.conf, where a user can change them. */
    private static final String SETTINGS = """

            # Driftline
            fsync = on
            synchronous_commit = on
            shared_buffers = 256MB
            # After each checkpoint, every index page that changes is logged whole.
            max_wal_size = 6GB
            wal_init_zero = off
            checkpoint_timeout = 15min
            work_mem = 16MB
            random_page_cost = 1.1
            jit = off
            timezone = 'UTC'
            # Containers often have only 64 MB of POSIX shared memory, which parallel queries would exhaust.
            dynamic_shared_memory_type = sysv
            """;

    /** The line of postmaster.pid, counted from 0, on which the server reports its state. */
    private static final int STATE_LINE = 7;

    static String password(DataFolder data) throws IOException {
        return Files.readString(data.postgresPassword()).strip();
    }

    @Override
    public String name() {
        return "postgres";
    }

    @Override
    public boolean isServer() {
        return true;
    }

    @Override
    public void prepare(Progress progress) throws IOException, InterruptedException {
        PostgresBinaries.install(data.postgresBinaries(), progress);
        if (!Files.exists(data.postgres())) {
            progress.say("Creating the database");
            create();
        } else if (!Files.exists(data.postgresPassword())) {
            throw new StackException("The database's password, " + data.postgresPassword() + ", is missing.");
        }
        removeStaleLock();
    }

    private void create() throws IOException, InterruptedException {
        Path password = data.postgresPassword();
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        Files.deleteIfExists(password);
        Files.createFile(password, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(password, HexFormat.of().formatHex(secret) + "\n", StandardOpenOption.SYNC);
        Unprivileged.handOver(password);

        Path draft = FileTrees.draftOf(data.postgres());
        FileTrees.delete(draft);
        Unprivileged.handOver(Files.createDirectory(draft));
        run(
                draft,
                "",
                List.of(
                        binary("initdb"),
                        "--pgdata=" + draft,
                        "--username=" + USER,
                        "--pwfile=" + password,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale=C"));
        Files.writeString(draft.resolve("postgresql.conf"), SETTINGS, StandardOpenOption.APPEND);
        run(
                draft,
                "CREATE DATABASE " + DATABASE + "\n",
                List.of(binary("postgres"), "--single", "-D", draft.toString(), "-c", "exit_on_error=on", "postgres"));
        Files.move(draft, data.postgres(), StandardCopyOption.ATOMIC_MOVE);
    }

    private void run(Path folder, String input, List<String> command) throws IOException, InterruptedException {
        Path log = data.log(name());
        Process process = isolated(Unprivileged.command(folder, command))
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        try (var in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        if (process.waitFor() != 0) {
            throw new StackException("The database could not be created. The end of %s:\n%s%s"
                    .formatted(log, FileTrees.tail(log), Unprivileged.advice(folder)));
        }
    }

    /** After a crash of the machine or container, the pid in PostgreSQL's lock may be another program's. */
    private void removeStaleLock() throws IOException {
        List<String> lock = lockLines();
        boolean held = !lock.isEmpty()
                && lock.get(0).matches("\\d{1,18}")
                && ProcessHandle.of(Long.parseLong(lock.get(0)))
                        .flatMap(process -> process.info().command())
                        .filter(command -> command.contains("bin/postgres"))
                        .isPresent();
        if (!held) {
            Files.deleteIfExists(lockFile());
        }
    }

    @Override
    public ProcessBuilder command() throws IOException {
        List<String> command = new ArrayList<>(
                List.of(binary("postgres"), "-D", data.postgres().toString()));
        command.addAll(List.of("-p", Integer.toString(plan.number(Port.POSTGRES))));
        command.addAll(List.of("-c", "listen_addresses=" + Plan.LOOPBACK, "-c", "unix_socket_directories="));
        return isolated(Unprivileged.command(data.postgres(), command));
    }

    /** Keeps the user's locale, and settings meant for another PostgreSQL, from reaching this one. */
    private ProcessBuilder isolated(ProcessBuilder builder) {
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder.directory(data.root().toFile());
    }

    @Override
    public boolean isReady(long pid) {
        List<String> lock = lockLines();
        return lock.size() > STATE_LINE
                && lock.get(0).equals(Long.toString(pid))
                && lock.get(STATE_LINE).strip().equals("ready");
    }

    /** SIGINT asks for a fast shutdown. After SIGTERM, all that Java can send, the server waits for every client. */
    @Override
    public void askToStop(ProcessHandle process) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
    }

    private List<String> lockLines() {
        try {
            return Files.readAllLines(lockFile(), StandardCharsets.ISO_8859_1);
        } catch (IOException noLock) {
            return List.of();
        }
    }

    private Path lockFile() {
        return data.postgres().resolve("postmaster.pid");
    }

    private String binary(String name) {
        return data.postgresBinaries().resolve("bin").resolve(name).toString();
    }
}
