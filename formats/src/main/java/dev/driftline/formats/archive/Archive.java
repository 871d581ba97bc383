package dev.driftline.formats.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.FileTooLarge;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.Spool;
import dev.driftline.formats.UnpackLimit;
import dev.driftline.formats.UnreadableFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/**
 * A zip of a user's files, unpacked to temporary files within the {@link UnpackLimit}. Folders, empty files and what
 * operating systems leave behind are passed over, and gzipped entries are undone. An entry's name is only text: it
 * never becomes a path.
 *
 * <p>Once it is open, any thread may read the entries. Closing deletes their files, and so does a failure to open.
 */
public final class Archive implements AutoCloseable {
    /** How a 7z, a rar and a tar file start. */
    private static final Pattern OTHER_ARCHIVE =
            Pattern.compile("7z\\xbc\\xaf|Rar!\\x1a|.{257}ustar(\\x00| {2}\\x00)", Pattern.DOTALL);

    private static final int NAMES_SHOWN = 20;

    private final UnpackLimit limit = UnpackLimit.current();
    private final List<Entry> entries = new ArrayList<>();
    private long unpacked;

    /** One file of the archive. */
    public static final class Entry {
        private final List<String> names;
        private final Spool content;

        private Entry(List<String> names, Spool content) {
            this.names = names;
            this.content = content;
        }

        /** The name with its folders, for messages: {@code model/exposure.csv.gz}. */
        public String name() {
            return names.get(0);
        }

        /** The name without its folders or a final {@code .gz}: {@code exposure.csv}. */
        public String fileName() {
            return EntryNames.withoutGz(EntryNames.fileName(name()));
        }

        /** What follows the last dot of {@link #fileName}, in lower case: {@code csv}. Empty if it has no dot. */
        public String extension() {
            int dot = fileName().lastIndexOf('.');
            return dot < 0 ? "" : fileName().substring(dot + 1).toLowerCase(Locale.ROOT);
        }

        /** A temporary file with the content, which lasts until the archive is closed. */
        public Path path() {
            return content.path();
        }

        public InputStream stream() throws IOException {
            return Files.newInputStream(path());
        }

        @Override
        public String toString() {
            return name();
        }
    }

    private Archive() {}

    /**
     * Whether a file is a zip of files. A workbook or another office document is a zip too, but not an archive. A zip too
     * damaged to tell counts as an archive, which {@link #open} refuses.
     */
    public static boolean isArchive(Path file) {
        if (!Spool.isZip(file)) {
            return false;
        }
        try (Zip zip = Zip.open(file)) {
            return !zip.has("xl/workbook.xml") && !zip.has("[Content_Types].xml") && !zip.has("mimetype");
        } catch (IOException e) {
            return true;
        }
    }

    /**
     * Unpacks the whole zip.
     *
     * @throws UnreadableFile if it is damaged, holds no file, or has an encrypted entry
     * @throws LimitExceeded if it has too many entries, unpacks to too much, or holds another archive
     */
    public static Archive open(Path file) {
        Archive archive = new Archive();
        boolean opened = false;
        try (Zip zip = Zip.open(file)) {
            archive.unpack(zip);
            opened = true;
            return archive;
        } catch (IOException e) {
            throw UnreadableFile.damaged("zip or workbook", e.getMessage());
        } finally {
            if (!opened) {
                archive.close();
            }
        }
    }

    private void unpack(Zip zip) throws IOException {
        List<ZipArchiveEntry> files = zip.entries().stream()
                .filter(entry -> !entry.isDirectory() && !entry.isUnixSymlink())
                .filter(entry -> !EntryNames.isSystemFile(EntryNames.of(entry).get(0)))
                .toList();
        if (files.size() > limit.entries()) {
            throw limit.tooManyEntries();
        }
        for (ZipArchiveEntry file : files) {
            try (PushbackInputStream in = new PushbackInputStream(zip.content(file))) {
                int first = in.read();
                if (first >= 0) {
                    in.unread(first);
                    add(EntryNames.of(file), in);
                }
            }
        }
        if (entries.isEmpty()) {
            throw new UnreadableFile("The zip holds no file.");
        }
        entries.sort(Comparator.comparing(Entry::name));
    }

    private void add(List<String> names, InputStream content) throws IOException {
        String name = Problems.quote(names.get(0));
        if (find(names.get(0)::equals).isPresent()) {
            throw new UnreadableFile("The zip has two entries named " + name + ".");
        }
        Entry entry;
        try {
            entry = new Entry(names, Spool.of(content, limit.bytes() - unpacked));
        } catch (FileTooLarge e) {
            throw limit.tooManyBytes();
        } catch (UnreadableFile e) {
            throw new UnreadableFile("The zip's entry " + name + " is empty, cut short or damaged.");
        }
        entries.add(entry);
        unpacked += Files.size(entry.path());
        if (isArchive(entry.path()) || isOtherArchive(entry)) {
            throw new LimitExceeded("A zip may hold no archive within it, but " + name + " is one. Unpack that first.");
        }
        if (Spool.isZip(entry.path())) {
            try (Zip workbook = Zip.open(entry.path())) {
                unpacked = workbook.count(unpacked);
            }
        }
    }

    private static boolean isOtherArchive(Entry entry) throws IOException {
        try (InputStream in = entry.stream()) {
            return OTHER_ARCHIVE
                    .matcher(new String(in.readNBytes(512), ISO_8859_1))
                    .lookingAt();
        }
    }

    /** The files, in the order of their names. There is at least one. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /**
     * The entry that {@code from} names by a path relative to its own folder, or else the one of that file name beside
     * {@code from}. Case and a final {@code .gz} count only where they tell two entries apart.
     */
    public Optional<Entry> sibling(Entry from, String relativePath) {
        for (String ownName : from.names) {
            String folder = EntryNames.folder(ownName);
            String path = EntryNames.normal(folder + relativePath.strip());
            Optional<Entry> found = named(path).or(() -> named(folder + EntryNames.fileName(path)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /**
     * The entry that {@code from} names by a path relative to its own folder, and no other of that file name.
     *
     * @throws UnreadableFile if the path leads out of the zip, or to no entry
     */
    public Entry at(Entry from, String relativePath) {
        String path = relativePath.strip();
        if (EntryNames.leavesTheZip(EntryNames.folder(from.name()), path)) {
            throw new UnreadableFile("It names " + Problems.quote(path) + ", which is outside the zip. Paths must be"
                    + " relative, and the zip must hold every file.");
        }
        return from.names.stream()
                .flatMap(own -> named(EntryNames.normal(EntryNames.folder(own) + path)).stream())
                .findFirst()
                .orElseThrow(() -> new UnreadableFile("It names " + Problems.quote(path)
                        + ", which is missing. The zip has " + names(entries) + "."));
    }

    /** The entry whose name differs from that of {@code from} only by its extension, as the files of a shapefile do. */
    public Optional<Entry> withExtension(Entry from, String extension) {
        return named(EntryNames.withoutGz(from.name()).replaceFirst("\\.[^./]*$", "") + "." + extension);
    }

    private Optional<Entry> named(String wanted) {
        String plain = EntryNames.withoutGz(wanted);
        return find(wanted::equals)
                .or(() -> find(name -> EntryNames.withoutGz(name).equalsIgnoreCase(plain)));
    }

    private Optional<Entry> find(Predicate<String> isName) {
        return entries.stream()
                .filter(entry -> entry.names.stream().anyMatch(isName))
                .findFirst();
    }

    /** The first names of some entries, quoted, for a message. */
    public static String names(List<Entry> some) {
        return some.stream()
                        .limit(NAMES_SHOWN)
                        .map(entry -> Problems.quote(entry.name()))
                        .collect(Collectors.joining(", "))
                + (some.size() > NAMES_SHOWN ? " and " + (some.size() - NAMES_SHOWN) + " more" : "");
    }

    @Override
    public void close() {
        entries.forEach(entry -> entry.content.close());
    }
}
