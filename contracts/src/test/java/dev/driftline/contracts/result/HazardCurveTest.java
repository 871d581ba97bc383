package dev.driftline.contracts.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.submission.Tail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardCurveTest {
    private static final Doubles LEVELS = Doubles.of(0.1, 0.2, 0.4, 0.8);
    private static final Doubles RATES = Doubles.of(0.04, 0.01, 0.01, 0.0025);

    @Test
    void interpolatesInLogarithms() {
        HazardCurve curve = HazardCurve.of(LEVELS, RATES, Tail.HOLD);
        assertThat(curve.rateAt(0.01)).isEqualTo(0.04);
        assertThat(curve.rateAt(0.15)).isCloseTo(0.04 / 2.25, within(1e-15));
        assertThat(curve.levelAt(0.04 / 2.25)).isCloseTo(0.15, within(1e-15));
        assertThat(curve.levelAt(0.01)).isEqualTo(0.4);
    }

    @Test
    void reachesOnlyTheRatesOfItsPoints() {
        HazardCurve curve = HazardCurve.of(LEVELS, RATES, Tail.EXTEND);
        assertThat(curve.levelAt(0.05)).isNull();
        assertThat(curve.levelAt(0.002)).isNull();
        assertThat(curve.levelAt(0.0024999)).isEqualTo(0.8);
    }

    @ParameterizedTest
    @CsvSource({"EXTEND, 0.000625", "HOLD, 0", "DROP, 0.0025"})
    void appliesItsTail(Tail tail, double rate) {
        assertThat(HazardCurve.of(LEVELS, RATES, tail).rateAt(1.6)).isCloseTo(rate, within(1e-15));
    }

    @Test
    void refusesRatesThatRise() {
        assertThatThrownBy(() -> HazardCurve.of(LEVELS, LEVELS, Tail.HOLD)).isInstanceOf(Refusal.class);
    }
}
