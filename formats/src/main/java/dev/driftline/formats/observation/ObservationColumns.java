package dev.driftline.formats.observation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.exposure.ImportReport;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.table.NearMisses;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table of observations, and turns its rows into the fields of JSON. It belongs to one thread. */
final class ObservationColumns {
    /** The names that each field's column may have, the field's own first. */
    private static final List<List<String>> NAMES = List.of(
            List.of("id", "buildingId", "building"),
            List.of("state", "damageState", "observedState"),
            List.of("tag", "placard", "observedTag"),
            List.of("time", "timestamp", "observedTime", "dateTime", "date"),
            List.of("inspector"),
            List.of("note", "notes", "comment", "comments", "remarks"),
            List.of("random", "observedAtRandom"),
            List.of("portfolio"));

    private static final Set<String> KNOWN =
            NAMES.stream().flatMap(List::stream).map(Table::key).collect(Collectors.toUnmodifiableSet());
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d+)[.,]0+");
    private static final Pattern TIME = Pattern.compile(
            "(?i)(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[T ](\\d\\d?):(\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?) ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private final Table table;
    private final @Nullable ZoneId zone;
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private boolean assumedUtc;

    ObservationColumns(Table table, @Nullable ZoneId zone) {
        this.table = table;
        this.zone = zone;
        for (List<String> names : NAMES) {
            int place = table.column(names.toArray(String[]::new));
            if (place >= 0) {
                places.put(names.get(0), place);
            }
        }
        if (!places.containsKey("id") || !(places.containsKey("state") || places.containsKey("tag"))) {
            throw new UnreadableFile("A table of observations needs the column id, and state or tag. Its header is "
                    + Problems.quote(String.join(", ", table.header())) + ".");
        }
    }

    static boolean isKnown(String key) {
        return KNOWN.contains(key);
    }

    String nameOf(String field) {
        Integer place = places.get(field);
        return place == null ? field : table.header().get(place);
    }

    List<ImportReport.Column> described() {
        return places.keySet().stream()
                .map(field -> new ImportReport.Column(nameOf(field), field))
                .toList();
    }

    /** An empty cell gives no field. */
    ObjectNode fields(Row row) {
        ObjectNode fields = Json.mapper().createObjectNode();
        places.forEach((field, place) -> {
            String text = row.text(place);
            // In a column of states "none" is a state, and in one of ids or notes any mark is text.
            boolean mayBeMarked =
                    !Set.of("id", "inspector", "note", "portfolio").contains(field)
                            && !(field.equals("state") && text.equalsIgnoreCase("none"));
            if (text.isEmpty() || (mayBeMarked && row.isMissing(place))) {
                return;
            }
            switch (field) {
                case "state" -> fields.put(field, withoutDecimals(text));
                case "tag" -> fields.put(field, text.toLowerCase(Locale.ROOT));
                case "time" -> fields.put(field, time(row, place).toString());
                case "random" -> fields.put(field, flag(row, place));
                default -> fields.put(field, text);
            }
        });
        return fields;
    }

    /** What was assumed of the rows so far, and the columns that may have been meant as a field. */
    List<Warning> warnings() {
        List<String> unused = IntStream.range(0, table.header().size())
                .filter(place -> !places.containsValue(place))
                .mapToObj(table.header()::get)
                .toList();
        List<String> wanted = NAMES.stream()
                .map(names -> names.get(0))
                .filter(field -> !places.containsKey(field))
                .toList();
        List<Warning> warnings = new ArrayList<>(NearMisses.warnings(unused, wanted));
        if (assumedUtc) {
            warnings.add(
                    new Warning(
                            "assumed-utc",
                            "Times without a zone were read as UTC. If they are local, give the option zone, such as Europe/Rome."));
        }
        return warnings;
    }

    private static String withoutDecimals(String text) {
        Matcher number = WHOLE_NUMBER.matcher(text);
        return number.matches() ? number.group(1) : text;
    }

    private static boolean flag(Row row, int place) {
        String text = withoutDecimals(row.text(place)).toLowerCase(Locale.ROOT);
        if (!YES.contains(text) && !NO.contains(text)) {
            throw row.fault(
                    place, "must be true or false, yes or no, or 1 or 0, but is " + Problems.quote(row.text(place)));
        }
        return YES.contains(text);
    }

    /** The year must come first: 01/02/2024 is one day in America and another in Europe. */
    private Instant time(Row row, int place) {
        Matcher parts = TIME.matcher(row.text(place));
        Supplier<BadCell> fault = () -> row.fault(
                place,
                "must be a time with the year first, such as 2024-01-31 09:30 or 2024-01-31T09:30:00+01:00, but is "
                        + Problems.quote(row.text(place)));
        if (!parts.matches()) {
            throw fault.get();
        }
        try {
            LocalDate day = LocalDate.of(
                    Integer.parseInt(parts.group(1)),
                    Integer.parseInt(parts.group(2)),
                    Integer.parseInt(parts.group(3)));
            LocalTime clock = parts.group(4) == null
                    ? LocalTime.MIDNIGHT
                    : LocalTime.parse("00:" + parts.group(5).replace(',', '.'))
                            .withHour(Integer.parseInt(parts.group(4)));
            String written = parts.group(6);
            assumedUtc |= written == null && zone == null;
            return day.atTime(clock)
                    .atZone(
                            written == null
                                    ? requireNonNullElse(zone, ZoneOffset.UTC)
                                    : ZoneId.of(written.toUpperCase(Locale.ROOT)))
                    .toInstant();
        } catch (DateTimeException impossible) {
            throw fault.get();
        }
    }
}
