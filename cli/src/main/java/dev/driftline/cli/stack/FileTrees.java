package dev.driftline.cli.stack;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** The few file operations that the JDK lacks. */
final class FileTrees {
    private static final int TAIL_BYTES = 16_384;
    private static final int TAIL_LINES = 30;

    private FileTrees() {}

    /** The root and all below it, parents first. Links are not followed. */
    static List<Path> walk(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.toList();
        }
    }

    static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path path : walk(from)) {
            Path target = to.resolve(from.relativize(path));
            if (Files.isDirectory(path)) {
                Files.createDirectories(target);
            } else {
                Files.copy(path, target);
            }
        }
    }

    static void delete(Path root) throws IOException {
        if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            List<Path> paths = new ArrayList<>(walk(root));
            Collections.reverse(paths);
            for (Path path : paths) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** The place in which to make a file or folder that must appear whole or not at all. */
    static Path draftOf(Path path) {
        return path.resolveSibling(path.getFileName() + ".draft");
    }

    static void write(Path file, Properties properties) throws IOException {
        Path draft = draftOf(file);
        try (var out = Files.newOutputStream(draft)) {
            properties.store(out, null);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Empty if the file is missing, or lacks one of the keys, as it may after a power cut. */
    static Optional<Properties> read(Path file, String... keys) throws IOException {
        try (var in = Files.newInputStream(file)) {
            var properties = new Properties();
            properties.load(in);
            return properties.keySet().containsAll(List.of(keys)) ? Optional.of(properties) : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** The last lines of a log. */
    static String tail(Path log) throws IOException {
        try (var file = new RandomAccessFile(log.toFile(), "r")) {
            long length = file.length();
            byte[] end = new byte[(int) Math.min(length, TAIL_BYTES)];
            file.seek(length - end.length);
            file.readFully(end);
            // Stack frames would push out the messages that say what went wrong.
            List<String> lines = new String(end, StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("\tat "))
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
        }
    }
}
