package dev.driftline.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            115688921   | 116 million
            1234567890  | 1.23 billion
            999499      | 999,000
            999500      | 1 million
            999600000   | 1 billion
            4.567e15    | 4,570 trillion
            4567.8      | 4,570
            -4567.8     | -4,570
            -2500000    | -2.5 million
            12.345      | 12.3
            0.04206     | 0.0421
            0.00009999  | 0.0001
            0.000012345 | 1.23e-05
            0           | 0
            -0.0        | 0
            """)
    void aNumberHasThreeSignificantDigits(double value, String text) {
        assertThat(Estimates.number(value)).isEqualTo(text);
    }

    @Test
    void peopleAreWholeFromTenUpAndAFewAreNeverNone() {
        assertThat(Estimates.count(4567.8)).isEqualTo("4,570");
        assertThat(Estimates.count(45.678)).isEqualTo("46");
        assertThat(Estimates.count(0.0456)).isEqualTo("0.046");
        assertThat(Estimates.countRange(3, 120.4)).isEqualTo("3 to 120");
    }

    @Test
    void onlyCertaintyIsAHundredPercent() {
        assertThat(Estimates.percent(0.011349)).isEqualTo("1.13%");
        assertThat(Estimates.percent(0.99996)).isEqualTo("over 99.9%");
        assertThat(Estimates.percent(1)).isEqualTo("100%");
    }

    @Test
    void givenValuesKeepTheirDigits() {
        assertThat(Estimates.asGiven(115_688_921.5)).isEqualTo("115,688,921.5");
        assertThat(Estimates.asGiven(0.1 + 0.2)).isEqualTo("0.3");
        assertThat(Estimates.asGiven(3e9)).isEqualTo("3,000,000,000");
    }

    @Test
    void theLocaleChangesNothing() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Estimates.money(1_234_567, "EUR")).isEqualTo("1.23 million EUR");
            assertThat(Estimates.range(4567.8, 231.4e6)).isEqualTo("4,570 to 231 million");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void whatIsNotANumberIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Estimates.number(Double.NaN));
    }
}
