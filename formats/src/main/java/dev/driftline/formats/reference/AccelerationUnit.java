package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.Accelerogram;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.upload.ReadOptions;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units that accelerograms come in. */
enum AccelerationUnit {
    G("g", 1),
    METRES("m/s2", 1 / Accelerogram.GRAVITY),
    CENTIMETRES("cm/s2", 0.01 / Accelerogram.GRAVITY),
    MILLIMETRES("mm/s2", 0.001 / Accelerogram.GRAVITY),
    INCHES("in/s2", 0.0254 / Accelerogram.GRAVITY),
    FEET("ft/s2", 0.3048 / Accelerogram.GRAVITY),
    TENTHS_OF_G("g/10", 0.1),
    PERCENT_OF_G("%g", 0.01),
    THOUSANDTHS_OF_G("mg", 0.001);

    private static final String PER_SECOND_SQUARED = "/s(?:ec)?(?:\\^?2|\\*\\*2|\u00b2|/s(?:ec)?)";

    /** A bare g counts only in brackets or after "units" or an underscore, where it can be nothing else. */
    private static final Pattern IN_TEXT = Pattern.compile("(?i)(?<![a-z])((?:m|cm|mm|in|ft)" + PER_SECOND_SQUARED
            + "|gal)(?![a-z])|(?:[(\\[_]\\s*|units?(?: of|\\s*[:=])?\\s*|\\bin )(g)(?![\\w/*])");

    private final String label;
    private final double inG;

    AccelerationUnit(String label, double inG) {
        this.label = label;
        this.inG = inG;
    }

    double toG(double value) {
        return value == 0 ? 0 : value * inG; // a file's "-0.000" is plain zero
    }

    static AccelerationUnit named(String name) {
        AccelerationUnit unit = spelt(name);
        if (unit == null) {
            throw ReadOptions.badOption(
                    Problems.quote(name) + " is not a unit of acceleration. Those are " + List.of(values()) + ".");
        }
        return unit;
    }

    /** The unit of this name; null if there is none. */
    static @Nullable AccelerationUnit spelt(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT).replaceAll(PER_SECOND_SQUARED, "/s2");
        return Stream.of(values())
                .filter(unit -> unit.label.equals(plain.equals("gal") ? "cm/s2" : plain))
                .findFirst()
                .orElse(null);
    }

    /** The unit of so many g, for a heading that spells it another way. */
    static AccelerationUnit worth(double inG) {
        return Stream.of(values())
                .filter(unit -> Math.abs(unit.inG / inG - 1) < 1e-9)
                .findFirst()
                .orElseThrow(() -> new UnreadableFile("A record's units must be one of " + List.of(values()) + "."));
    }

    /** The one unit that a header names; null if it names none, or several. */
    static @Nullable AccelerationUnit in(String header) {
        Set<AccelerationUnit> named = IN_TEXT.matcher(header)
                .results()
                .map(found -> named(requireNonNullElse(found.group(1), "g")))
                .collect(Collectors.toSet());
        return named.size() == 1 ? named.iterator().next() : null;
    }

    @Override
    public String toString() {
        return label;
    }
}
