package dev.driftline.cli;

import dev.driftline.contracts.Refusal;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.exposure.rows.NrmlExposure;
import dev.driftline.formats.source.SourceModelFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds the files that another cannot be read without: a shapefile's other parts, an exposure model's tables, or the logic
 * trees and sources of a job.
 */
final class Companions {
    private static final List<String> SHAPEFILE_PARTS = List.of("dbf", "shx", "prj", "cpg");

    private Companions() {}

    /** Each by its path from the file's folder. One that is missing is left for the gateway to name. */
    static Map<String, Path> of(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolve("..").normalize();
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        Map<String, Path> found = new TreeMap<>();
        if (name.endsWith(".shp")) {
            String stem = name.substring(0, name.length() - "shp".length());
            try (Stream<Path> beside = Files.list(folder)) {
                beside.filter(other -> SHAPEFILE_PARTS.stream()
                                .anyMatch(part -> (stem + part).equalsIgnoreCase(String.valueOf(other.getFileName()))))
                        .forEach(part -> found.put(String.valueOf(part.getFileName()), part));
            }
        } else if (name.endsWith(".xml")) {
            for (String table : tablesOf(file)) {
                Stream.of(table, table + ".gz")
                        .map(written -> within(folder, written, file))
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .ifPresent(path ->
                                found.put(folder.relativize(path).toString().replace('\\', '/'), path));
            }
        }
        return found;
    }

    /** The same for a job.ini, with the job itself. Any other file has none. */
    static Map<String, Path> ofJob(Path file) {
        Map<String, Path> found = new TreeMap<>();
        if (String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".ini")) {
            Path job = file.toAbsolutePath().normalize();
            addWithNamedFiles(job, job.resolve("..").normalize(), found);
        }
        return found;
    }

    private static void addWithNamedFiles(Path file, Path folder, Map<String, Path> found) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (Files.isRegularFile(file) && found.put(name, file) == null) {
            String ownFolder = name.substring(0, name.lastIndexOf('/') + 1);
            SourceModelFiles.pathsNamedBy(file)
                    .forEach(written -> addWithNamedFiles(within(folder, ownFolder + written, file), folder, found));
        }
    }

    private static List<String> tablesOf(Path model) throws IOException {
        try (InputStream in = Files.newInputStream(model)) {
            return NrmlExposure.tablesNamedBy(in);
        } catch (Refusal | LimitExceeded forTheGatewayToReport) {
            return List.of();
        }
    }

    /** A model from elsewhere must not make the command send whatever file it names. */
    private static Path within(Path folder, String written, Path model) {
        try {
            Path path = folder.resolve(written.replace('\\', '/')).normalize();
            if (path.startsWith(folder)) {
                return path;
            }
        } catch (InvalidPathException e) {
            return folder;
        }
        throw new CommandException(
                model + " names " + written + ", which is outside its folder. Give the folder that holds both.");
    }
}
