package dev.driftline.cli.stack;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** The layout of the folder in which a local stack keeps everything. */
record DataFolder(Path root) {
    /** Raise this when a folder made by an earlier version can no longer be opened as it is. */
    private static final String FORMAT = "1";

    DataFolder {
        root = root.toAbsolutePath().normalize();
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    Path postgres() {
        return root.resolve("postgres");
    }

    Path postgresPassword() {
        return root.resolve("postgres.password");
    }

    Path postgresBinaries() {
        return root.resolve("postgres-binaries");
    }

    /** If this exists, the gateway asks for a key. */
    Path keys() {
        return root.resolve("keys");
    }

    Path logs() {
        return root.resolve("logs");
    }

    Path log(String process) {
        return logs().resolve(process + ".log");
    }

    /** What matters only while the stack runs. */
    Path run() {
        return root.resolve("run");
    }

    Path plan() {
        return run().resolve("plan.properties");
    }

    Path processRecord(String process) {
        return run().resolve(process + ".process");
    }

    /** The copies of the programs that the stack runs, so that a rebuild cannot change jars under it. */
    Path programs() {
        return run().resolve("programs");
    }

    Path cli() {
        return programs().resolve("cli");
    }

    Path cliJar() {
        return cli().resolve(Installation.CLI_JAR);
    }

    Path application(Service service) {
        return programs().resolve(service.processName());
    }

    private Path format() {
        return root.resolve("driftline.format");
    }

    boolean isInitialised() {
        return Files.exists(format());
    }

    /** Waits until no other command is starting or stopping this stack. Closing the channel lets the next in. */
    FileChannel lock() throws IOException {
        // Kafka would take a comma for a list of folders, and Java a colon for a list of jars.
        if (root.toString().contains(",") || root.toString().contains(":")) {
            throw new StackException(
                    "The data folder's path, " + root + ", has a comma or colon. Choose another --data.");
        }
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new StackException("The data folder " + root + " is a file. Choose another --data.");
        }
        Files.createDirectories(root);
        FileChannel channel =
                FileChannel.open(root.resolve("driftline.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        channel.lock();
        return channel;
    }

    /** Marks a new folder with its format, and refuses one that is not ours to write in. */
    void open() throws IOException {
        if (!isInitialised()) {
            for (Path ours : List.of(kafka(), postgres(), postgresPassword(), postgresBinaries(), run())) {
                if (Files.exists(ours)) {
                    throw new StackException(
                            "%s is not a Driftline data folder, but already holds '%s'. Choose another --data."
                                    .formatted(root, ours.getFileName()));
                }
            }
            Files.writeString(format(), FORMAT + "\n", StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        }
        String found = new String(Files.readAllBytes(format()), StandardCharsets.UTF_8).strip();
        if (!found.equals(FORMAT)) {
            throw new StackException(("The data folder %s has format '%s', and this Driftline reads format %s. "
                            + "Use the version that made it, or choose another --data.")
                    .formatted(root, found, FORMAT));
        }
        Files.createDirectories(logs());
    }
}
