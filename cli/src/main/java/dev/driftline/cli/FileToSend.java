package dev.driftline.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What a command sends for the paths that it was given: a single file as it is, or else a temporary zip of them all. */
final class FileToSend implements AutoCloseable {
    private final Path path;
    private final boolean temporary;

    private FileToSend(Path path, boolean temporary) {
        this.path = path;
        this.temporary = temporary;
    }

    /** A folder stands for all the files under it, except hidden ones. */
    static FileToSend of(List<Path> given) throws IOException {
        for (Path each : given) {
            if (!(Files.isRegularFile(each) || Files.isDirectory(each)) || !Files.isReadable(each)) {
                throw new CommandException(
                        each + (Files.exists(each) ? " is not a readable file or folder." : " does not exist."));
            }
        }
        if (given.size() == 1 && Files.isRegularFile(given.get(0))) {
            return new FileToSend(given.get(0), false);
        }
        return zip(entries(given));
    }

    /** The same for one file or folder of buildings. A file goes with its {@link Companions}, if it has any. */
    static FileToSend ofBuildings(Path given) throws IOException {
        return with(given, isReadableFile(given) ? Companions.of(given) : new LinkedHashMap<>());
    }

    /** The same for reference data. An OpenQuake job goes with the files of its source model. */
    static FileToSend ofReferenceData(List<Path> given) throws IOException {
        Path first = given.get(0);
        return given.size() == 1 && isReadableFile(first) ? with(first, Companions.ofJob(first)) : of(given);
    }

    private static boolean isReadableFile(Path path) {
        return Files.isRegularFile(path) && Files.isReadable(path);
    }

    private static FileToSend with(Path given, Map<String, Path> entries) throws IOException {
        if (entries.isEmpty()) {
            return of(List.of(given));
        }
        entries.put(String.valueOf(given.getFileName()), given);
        return zip(entries);
    }

    private static FileToSend zip(Map<String, Path> entries) throws IOException {
        FileToSend zip = new FileToSend(Files.createTempFile("driftline-", ".zip"), true);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip.path))) {
            for (Map.Entry<String, Path> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                Files.copy(entry.getValue(), out);
            }
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
        return zip;
    }

    /** Each file by its name in the zip. Where two have one name, the later is put in a numbered folder. */
    private static Map<String, Path> entries(List<Path> given) throws IOException {
        Map<String, Path> entries = new LinkedHashMap<>();
        for (Path each : given) {
            Map<String, Path> own =
                    Files.isDirectory(each) ? under(each) : Map.of(String.valueOf(each.getFileName()), each);
            own.forEach(
                    (name, file) -> entries.put(entries.containsKey(name) ? entries.size() + "/" + name : name, file));
        }
        return entries;
    }

    private static Map<String, Path> under(Path folder) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            all.filter(Files::isRegularFile).sorted().forEach(file -> {
                String name = folder.relativize(file).toString().replace('\\', '/');
                if (!name.startsWith(".") && !name.contains("/.")) {
                    files.put(name, file);
                }
            });
        }
        if (files.isEmpty()) {
            throw new CommandException(folder + " holds no file.");
        }
        return files;
    }

    Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(path);
        }
    }
}
