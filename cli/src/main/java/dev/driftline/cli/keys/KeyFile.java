package dev.driftline.cli.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A file of keys' entries, one a line. It is changed in place, under a lock, so that it keeps its owner and stays the
 * file that a container has mounted. Lines that are no entries are left as they are.
 */
public record KeyFile(Path path) {
    public List<Key> list() throws IOException {
        return Files.exists(path)
                ? Files.readAllLines(path).stream()
                        .flatMap(line -> Key.parse(line).stream())
                        .toList()
                : List.of();
    }

    /** False if the name is taken. */
    public boolean add(Key key) throws IOException {
        Files.createDirectories(path.toAbsolutePath().getParent());
        return change(lines -> lines.stream().noneMatch(named(key.name())) && lines.add(key.entry()));
    }

    /** False if there is no such key. The file stays, even if empty: without it the local stack would start open. */
    public boolean remove(String name) throws IOException {
        return Files.exists(path) && change(lines -> lines.removeIf(named(name)));
    }

    private static Predicate<String> named(String name) {
        return line -> Key.parse(line).filter(key -> key.name().equals(name)).isPresent();
    }

    private boolean change(Predicate<List<String>> edit) throws IOException {
        try (FileChannel file =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            file.lock();
            List<String> lines =
                    new ArrayList<>(new String(Channels.newInputStream(file).readAllBytes(), UTF_8)
                            .lines()
                            .toList());
            if (!edit.test(lines)) {
                return false;
            }
            byte[] text = lines.stream()
                    .map(line -> line + "\n")
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
            Channels.newOutputStream(file.position(0)).write(text);
            file.truncate(text.length).force(true);
            return true;
        }
    }
}
