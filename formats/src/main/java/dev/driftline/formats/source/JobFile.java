package dev.driftline.formats.source;

import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.text.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an OpenQuake {@code job.ini}, as text. It is Python's dialect of INI: sections mean nothing, and a value
 * goes on over the lines that are indented more than its name.
 */
final class JobFile {
    static final JobFile NONE = new JobFile(Map.of());

    /** The key under which {@link Setting#byRegion} gives the value of every region that is not named. */
    static final String OTHER_REGIONS = "default";

    private static final int MOST_BYTES = 8_000_000;
    private static final int START = 200_000;
    private static final Pattern SETTING = Pattern.compile("(?s)([\\w.-]++)\\h*+[=:](.*)");
    private static final Pattern NAMES_SOURCES = Pattern.compile("(?im)^\\h*+source_model(_logic_tree)?_file\\h*+[=:]");
    private static final Pattern ENTRY =
            Pattern.compile("\\s*+(['\"])([^'\"]*+)\\1\\s*+:\\s*+([^\\s,]++)\\s*+(?:,\\s*+|$)");

    record Setting(String name, String value, int line) {
        double number() {
            return PlainValues.number(value, place());
        }

        /** A number, or a Python dictionary of numbers by tectonic region. */
        Map<String, Double> byRegion() {
            if (!value.startsWith("{") || !value.endsWith("}")) {
                return Map.of(OTHER_REGIONS, number());
            }
            Map<String, Double> numbers = new HashMap<>();
            String entries = value.substring(1, value.length() - 1);
            Matcher entry = ENTRY.matcher(entries);
            for (int at = 0; at < entries.length(); at = entry.end()) {
                if (!entry.region(at, entries.length()).lookingAt()) {
                    throw fault("must be a number, or numbers by region such as {'Stable': 400, 'default': 200}");
                }
                numbers.put(entry.group(2), PlainValues.number(entry.group(3), place()));
            }
            return numbers;
        }

        UnreadableFile fault(String detail) {
            return new UnreadableFile(place() + " " + detail + ".");
        }

        private String place() {
            return "Line " + line + ": " + name;
        }
    }

    private final Map<String, Setting> settings;

    private JobFile(Map<String, Setting> settings) {
        this.settings = settings;
    }

    /** Whether the text is that of a job with a source model. */
    static boolean recognises(TextFile file) {
        return NAMES_SOURCES.matcher(file.start(START)).find();
    }

    static JobFile read(TextFile file) {
        try (BufferedReader text = file.open()) {
            if (Files.size(file.path()) > MOST_BYTES) {
                throw new LimitExceeded("A job.ini may have at most " + MOST_BYTES + " bytes.");
            }
            return parse(text.lines().toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JobFile parse(List<String> lines) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        int next = 0;
        while (next < lines.size()) {
            String first = lines.get(next++);
            int line = next;
            if (saysNothing(first) || first.strip().startsWith("[")) {
                continue;
            }
            Matcher start = SETTING.matcher(first.strip());
            if (!start.matches()) {
                throw new UnreadableFile(
                        "Line " + line + " must be 'name = value', but is " + Problems.quote(first.strip()) + ".");
            }
            List<String> parts = new ArrayList<>(List.of(start.group(2)));
            for (;
                    next < lines.size() && (saysNothing(lines.get(next)) || indent(lines.get(next)) > indent(first));
                    next++) {
                if (!saysNothing(lines.get(next))) {
                    parts.add(lines.get(next).strip());
                }
            }
            Setting setting = new Setting(
                    start.group(1).toLowerCase(Locale.ROOT),
                    String.join("\n", parts).strip(),
                    line);
            Setting earlier = settings.put(setting.name(), setting);
            if (earlier != null && !earlier.value().equals(setting.value())) {
                throw setting.fault("is set at line " + earlier.line() + " too, to another value");
            }
        }
        settings.values().removeIf(setting -> setting.value().isEmpty());
        return new JobFile(settings);
    }

    private static boolean saysNothing(String line) {
        String text = line.strip();
        return text.isEmpty() || text.startsWith("#") || text.startsWith(";");
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }

    /** Null for a setting that is absent or empty. */
    @Nullable
    Setting get(String name) {
        return settings.get(name);
    }

    /** The one of two settings that is given, or null. */
    @Nullable
    Setting oneOf(String name, String alternative) {
        Setting first = get(name);
        Setting second = get(alternative);
        if (first != null && second != null) {
            throw second.fault("cannot go with " + name + ". Keep one");
        }
        return first != null ? first : second;
    }

    Collection<Setting> all() {
        return settings.values();
    }
}
