package dev.driftline.formats.text;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.UnreadableFile;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers and measures where programs wrote them: in XML, in headers and in strong-motion files. */
public final class PlainValues {
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?+\\d++)?+");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h]+");

    private PlainValues() {}

    public static List<String> split(String text) {
        return words(text).toList();
    }

    /** The same, made one at a time, for a text that may hold millions. */
    public static Stream<String> words(String text) {
        return BLANKS.splitAsStream(text).filter(word -> !word.isEmpty());
    }

    public static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches();
    }

    /** A finite number, whose exponent may be Fortran's D. {@code place} starts the message if it is none. */
    public static double number(String word, String place) {
        double value =
                isNumber(word) ? Double.parseDouble(word.replace('D', 'E').replace('d', 'e')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new UnreadableFile(place + ": " + Problems.quote(word) + " is not a number.");
        }
        return value;
    }

    public static Measure measure(String name) {
        try {
            return new Measure(name.strip().toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new UnreadableFile("The measure " + Problems.quote(name)
                    + " is not one that Driftline uses: those are PGA, PGV, MMI and SA(period).");
        }
    }
}
