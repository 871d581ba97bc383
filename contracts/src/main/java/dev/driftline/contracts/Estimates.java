package dev.driftline.contracts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/**
 * Words estimates for people to read, to three significant digits, since more would claim a precision that no model
 * has. The text is the same in every locale, and a small figure is never shown as zero. The command and the console
 * use it; the API and the exports keep every digit. Any thread may call it. NaN and the infinities are an {@link
 * IllegalArgumentException}.
 */
@Internal
public final class Estimates {
    private static final List<String> SCALES = List.of("million", "billion", "trillion");
    private static final BigDecimal SMALLEST_PLAIN = new BigDecimal("0.0001");

    private Estimates() {}

    /** "116 million", "1.23 billion", "4,570", "0.0421" or "1.23e-05". */
    public static String number(double value) {
        return worded(rounded(value, 3));
    }

    /** "116 million USD". */
    public static String money(double amount, String currency) {
        return number(amount) + " " + currency;
    }

    /** "1.13%" for 0.0113. Only certainty is "100%": a fraction that rounds up to it is "over 99.9%". */
    public static String percent(double fraction) {
        String text = number(100 * fraction);
        return fraction < 1 && text.equals("100") ? "over 99.9%" : text + "%";
    }

    /** An expected number of people or buildings, which is whole from 10 up: "4,570", "46", "4.6" or "0.046". */
    public static String count(double expected) {
        return worded(rounded(expected, Math.abs(expected) < 100 ? 2 : 3));
    }

    /** "52.1 million to 231 million". Each end keeps its own scale, so that neither can be misread. */
    public static String range(double low, double high) {
        return number(low) + " to " + number(high);
    }

    /** As {@link #range}, for people or buildings: "3 to 120". */
    public static String countRange(double low, double high) {
        return count(low) + " to " + count(high);
    }

    /** A value that a user gave, or a sum of such values, with its digits: "115,688,921.5". */
    public static String asGiven(double value) {
        // Fifteen digits hold whatever was typed, and drop the noise that adding doubles leaves.
        return grouped(rounded(value, 15));
    }

    private static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }

    private static String worded(BigDecimal value) {
        if (value.signum() != 0 && value.abs().compareTo(SMALLEST_PLAIN) < 0) {
            return String.format(Locale.ROOT, "%." + (value.precision() - 1) + "e", value);
        }
        int digitsBeforePoint = value.precision() - value.scale();
        int thousands = Math.min((digitsBeforePoint - 1) / 3, SCALES.size() + 1);
        if (thousands < 2) {
            return grouped(value);
        }
        return grouped(value.movePointLeft(3 * thousands).stripTrailingZeros()) + " " + SCALES.get(thousands - 2);
    }

    private static String grouped(BigDecimal value) {
        return String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value);
    }
}
