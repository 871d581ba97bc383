package dev.driftline.formats.archive;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** The names of a zip's entries, as text. No method here touches the file system. */
final class EntryNames {
    /** Windows writes names in the machine's code page, and the zip does not say which. The first is the zip standard's. */
    private static final List<Charset> CODE_PAGES = Stream.of(
                    "IBM437",
                    "IBM850",
                    "IBM852",
                    "IBM857",
                    "IBM866",
                    "x-IBM737",
                    "windows-1252",
                    "GBK",
                    "Big5",
                    "windows-31j",
                    "x-windows-949")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();

    private static final Set<String> SYSTEM_NAMES = Set.of("__macosx", "thumbs.db", "desktop.ini");

    private EntryNames() {}

    /** Each way to read the entry's name, the likeliest first. A name in UTF-8 has one. */
    static List<String> of(ZipArchiveEntry entry) {
        byte[] raw = entry.getRawName();
        try {
            return List.of(normal(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(raw))
                    .toString()));
        } catch (CharacterCodingException e) {
            return CODE_PAGES.stream()
                    .map(page -> normal(new String(raw, page)))
                    .toList();
        }
    }

    /** With forward slashes and composed accents, and without {@code .} and {@code ..}. */
    static String normal(String name) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : Normalizer.normalize(name, Normalizer.Form.NFC).split("[/\\\\]", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    /** Whether a path from a normal folder is absolute, or climbs above the zip's top. */
    static boolean leavesTheZip(String folder, String path) {
        if (path.matches("(?s)([/\\\\~]|[A-Za-z]+:).*")) {
            return true;
        }
        int depth = 0;
        for (String part : (folder + path).split("[/\\\\]", -1)) {
            depth += part.equals("..") ? -1 : part.isEmpty() || part.equals(".") ? 0 : 1;
            if (depth < 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether a normal name is that of a hidden file, or of one that an operating system or Office leaves behind. */
    static boolean isSystemFile(String name) {
        return Stream.of(name.toLowerCase(Locale.ROOT).split("/", -1))
                .anyMatch(part -> part.startsWith(".") || part.startsWith("~$") || SYSTEM_NAMES.contains(part));
    }

    static String fileName(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    /** Empty, or ending in a slash. */
    static String folder(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    static String withoutGz(String name) {
        return name.replaceFirst("(?i)\\.gz$", "");
    }
}
