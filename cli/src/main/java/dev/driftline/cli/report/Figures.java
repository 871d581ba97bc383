package dev.driftline.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;

/** Numbers for people to read. They look the same in every locale, and a small one is never shown as zero. */
public final class Figures {
    private static final Map<String, String> SYMBOLS =
            Map.of("CNY", "¥", "JPY", "JP¥", "USD", "$", "EUR", "€", "GBP", "£");

    private Figures() {}

    /** Three significant digits, and every digit before the point. */
    public static String number(double value) {
        double size = Math.abs(value);
        if (size >= 100) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        if (size != 0 && size < 1e-4) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String percent(double fraction) {
        return number(100 * fraction) + "%";
    }

    public static String money(String currency, double amount) {
        return SYMBOLS.getOrDefault(currency, currency + " ") + number(amount);
    }

    public static String unitOf(String measure) {
        return measure.equals("PGV") ? "cm/s" : "g";
    }
}
