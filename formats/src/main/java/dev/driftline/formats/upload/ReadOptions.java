package dev.driftline.formats.upload;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.text.PlainValues;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a reference file. Whatever is null must be in the file, if it is needed.
 *
 * @param units of a record's values, a grid's ag, or the levels of hazard curves
 * @param dt a record's time step, in seconds
 * @param column which of a record's columns holds the accelerations, counted from 1, or {@code all}
 * @param im the measure of hazard curves
 * @param years the period that their probabilities cover
 * @param add whether hazard curves join the name's other measures, in place of replacing them
 * @param everyFile whether a zip is refused, not warned of, if one of its files is not used
 */
public record ReadOptions(
        TableOptions table,
        @Nullable String units,
        @Nullable Double dt,
        @Nullable String column,
        @Nullable String im,
        @Nullable Double years,
        boolean add,
        boolean everyFile,
        SourceOptions sources) {

    private static final List<String> OWN = List.of("units", "dt", "column", "im", "years", "add", "everyFile");

    /** Takes the options by name, and refuses a name that is not known. */
    public static ReadOptions from(Map<String, String> given) {
        List<String> known = Stream.of(OWN, TableOptions.NAMES, SourceOptions.NAMES)
                .flatMap(List::stream)
                .toList();
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw badOption("There is no option " + Problems.quote(name) + "." + Nearest.suggest(name, known, 1));
            }
        }
        return new ReadOptions(
                TableOptions.from(given::get),
                given.get("units"),
                positive(given, "dt"),
                given.get("column"),
                given.get("im"),
                positive(given, "years"),
                flag(given, "add"),
                flag(given, "everyFile"),
                SourceOptions.from(given));
    }

    /** Whether an option is given that only curves, grids and records take. */
    public boolean anyOfCurvesOrRecords() {
        return add || units != null || dt != null || column != null || im != null || years != null;
    }

    /**
     * What the file says, or else what the option does.
     *
     * @param lack the message if neither says
     */
    public static <T> T fromFileOrOption(String option, @Nullable T given, @Nullable T inFile, String lack) {
        if (given != null && inFile != null && !given.equals(inFile)) {
            throw badOption("The option '" + option + "' is " + given + ", but the file says " + inFile + ".");
        }
        T value = inFile != null ? inFile : given;
        if (value == null) {
            throw badOption(lack);
        }
        return value;
    }

    public static Refusal badOption(String detail) {
        return new Refusal("bad-option", detail);
    }

    private static boolean flag(Map<String, String> given, String name) {
        String text = given.getOrDefault(name, "false");
        if (!Set.of("", "true", "false").contains(text)) {
            throw badOption("The option '" + name + "' must be true or false.");
        }
        return !text.equals("false");
    }

    static @Nullable Double positive(Map<String, String> given, String name) {
        String text = given.get(name);
        if (text == null) {
            return null;
        }
        if (!PlainValues.isNumber(text) || PlainValues.number(text, "The option '" + name + "'") <= 0) {
            throw badOption("The option '" + name + "' must be a number above 0, but is " + Problems.quote(text) + ".");
        }
        return PlainValues.number(text, name);
    }
}
