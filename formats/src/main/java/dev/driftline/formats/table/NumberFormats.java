package dev.driftline.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The cell formats of a workbook that change what a number means: dates, percentages, and zeros before an id. */
final class NumberFormats {
    /** Spreadsheets show 15 digits; the rest is the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern ZEROS = Pattern.compile("0{2,30}");
    private static final Set<String> BUILT_IN_DATES = Set.of("14", "15", "16", "17", "22");
    private static final Set<String> BUILT_IN_PERCENTAGES = Set.of("9", "10");
    private static final int MOST_STYLES = 1 << 16;
    private static final int LAST_DAY = 2_958_465;

    private final Map<String, Style> defined = new HashMap<>();
    private final List<Style> styles = new ArrayList<>();
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    private record Style(boolean date, boolean clock, boolean percentage, int digits) {}

    void countDaysFrom1904(boolean so) {
        if (so) {
            dayZero = LocalDate.of(1904, 1, 1);
        }
    }

    /** Takes a format of the workbook's own, such as {@code 0.0%}. */
    void define(String id, String code) {
        if (defined.size() < MOST_STYLES) {
            defined.putIfAbsent(
                    id, style(id, LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT)));
        }
    }

    /** Takes the format of the next cell style. */
    void addStyle(String formatId) {
        if (styles.size() < MOST_STYLES) {
            styles.add(defined.getOrDefault(formatId, style(formatId, "")));
        }
    }

    private static Style style(String id, String code) {
        return new Style(
                BUILT_IN_DATES.contains(id) || code.contains("yy") || code.contains("dd"),
                id.equals("22") || code.contains("h:"),
                BUILT_IN_PERCENTAGES.contains(id) || code.contains("%"),
                ZEROS.matcher(code).matches() ? code.length() : 0);
    }

    /** A stored number as text, in the cell style of that index. */
    String show(double value, int index) {
        BigDecimal number = BigDecimal.valueOf(value);
        number = (value == Math.rint(value) ? number : number.round(SHOWN)).stripTrailingZeros();
        String plain = number.toPlainString();
        if (index < 0 || index >= styles.size()) {
            return plain;
        }
        Style style = styles.get(index);
        if (style.date() && value >= 1 && value <= LAST_DAY) {
            LocalDate day = dayZero.plusDays((long) value);
            long seconds = Math.round(value % 1 * Duration.ofDays(1).toSeconds());
            return style.clock() && seconds > 0
                    ? day.atStartOfDay().plusSeconds(seconds).toString()
                    : day.toString();
        } else if (style.percentage()) {
            return number.movePointRight(2).toPlainString() + "%";
        }
        return value >= 0 && number.scale() <= 0
                ? "0".repeat(Math.max(0, style.digits() - plain.length())) + plain
                : plain;
    }
}
