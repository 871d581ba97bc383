package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.EarthquakeFaults.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.driftline.formats.archive.Archive;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files of one report, found among a product's other files where they came zipped. Closing deletes what was
 * unpacked.
 */
final class ReportFiles implements AutoCloseable {
    /** Enough to hold a grid's header, or a source's first magnitude. */
    private static final int START_BYTES = 1 << 16;

    private static final Pattern MAP = Pattern.compile("<(?:\\w+:)?shakemap_grid\\b");
    private static final Pattern MOTION = Pattern.compile(
            "(?i)grid_field\\b[^<>]{0,200}name\\s*=\\s*[\"'](?![^\"']{0,50}(?:std|sigma))(?:pga|pgv|mmi|p?sa)");
    private static final Pattern RUPTURE = Pattern.compile(
            "\"rupture type\"\\s*:|<(?:\\w+:)?(?:simpleFault|complexFault|singlePlane|multiPlanes)Rupture\\s*>");
    private static final Pattern SOURCE = Pattern.compile("(?i)<(?:\\w+:)?quakeml\\b|\"(?:mag|magnitude)\"\\s*:");

    private final List<Archive> archives = new ArrayList<>();

    /** A grid with any uncertainty file, or a source with any rupture file. */
    record Found(
            Path report,
            @Nullable Path uncertainty,
            @Nullable Path rupture) {}

    private enum Kind {
        GRID("grid.xml", "ShakeMap grids"),
        UNCERTAINTY("uncertainty.xml", "uncertainty files"),
        SOURCE("quakeml.xml", "sources"),
        RUPTURE("rupture.json", "ruptures"),
        OTHER("", "other files");

        private final String usualName;
        private final String plural;

        Kind(String usualName, String plural) {
            this.usualName = usualName;
            this.plural = plural;
        }
    }

    /**
     * The body and the uncertainty file may be zips. A map comes before a source, a source before a rupture alone, and a
     * file that was sent by itself before a zipped one.
     */
    Found find(Path body, @Nullable Path uncertainty, @Nullable Path rupture) {
        Path sent = uncertainty != null && Archive.isArchive(uncertainty)
                ? one(open(uncertainty), Kind.UNCERTAINTY)
                        .orElseThrow(() -> refusal("The uncertainty file is a zip without an uncertainty.xml."))
                : uncertainty;
        if (!Archive.isArchive(body)) {
            return new Found(body, sent, rupture);
        }
        List<Archive.Entry> entries = open(body);
        if (entries.size() == 1) {
            return new Found(entries.get(0).path(), sent, rupture);
        }
        Optional<Path> grid = one(entries, Kind.GRID);
        if (grid.isPresent()) {
            return new Found(
                    grid.get(), sent == null ? one(entries, Kind.UNCERTAINTY).orElse(null) : sent, rupture);
        }
        Optional<Path> source = one(entries, Kind.SOURCE);
        if (source.isPresent()) {
            return new Found(
                    source.get(),
                    sent,
                    rupture == null ? one(entries, Kind.RUPTURE).orElse(null) : rupture);
        }
        return new Found(
                one(entries, Kind.RUPTURE)
                        .orElseThrow(() -> refusal("The zip holds no ShakeMap grid, QuakeML or source in JSON, but "
                                + Archive.names(entries) + ".")),
                sent,
                rupture);
    }

    private List<Archive.Entry> open(Path zip) {
        Archive archive = Archive.open(zip);
        archives.add(archive);
        return archive.entries();
    }

    /** A ShakeMap's product has grids for rock and for other components too, so the usual name chooses among several. */
    private static Optional<Path> one(List<Archive.Entry> entries, Kind kind) {
        List<Archive.Entry> all =
                entries.stream().filter(entry -> kindOf(entry) == kind).toList();
        List<Archive.Entry> usual = all.stream()
                .filter(entry -> entry.fileName().equalsIgnoreCase(kind.usualName))
                .toList();
        List<Archive.Entry> found = usual.isEmpty() ? all : usual;
        if (found.size() > 1) {
            throw refusal(
                    "The zip holds several " + kind.plural + ": " + Archive.names(found) + ". Send one at a time.");
        }
        return found.stream().findFirst().map(Archive.Entry::path);
    }

    /** A file with a usual name counts whatever it holds, so that damage to it is reported. */
    private static Kind kindOf(Archive.Entry entry) {
        for (Kind kind : Kind.values()) {
            if (entry.fileName().equalsIgnoreCase(kind.usualName)) {
                return kind;
            }
        }
        try (InputStream in = entry.stream()) {
            String start = new String(in.readNBytes(START_BYTES), ISO_8859_1).replace("\0", "");
            if (MAP.matcher(start).find()) {
                return MOTION.matcher(start).find() ? Kind.GRID : Kind.UNCERTAINTY;
            }
            if (RUPTURE.matcher(start).find()) {
                return Kind.RUPTURE;
            }
            return SOURCE.matcher(start).find() ? Kind.SOURCE : Kind.OTHER;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        archives.forEach(Archive::close);
    }
}
