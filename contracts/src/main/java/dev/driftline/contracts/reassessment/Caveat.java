package dev.driftline.contracts.reassessment;

import dev.driftline.contracts.Internal;
import dev.driftline.contracts.result.Warning;
import java.util.List;

/** An assumption in a building's shaking. A building carries its caveats as a set of bits. */
@Internal
public enum Caveat {
    DEFAULT_SIGMA(1, "default-sigma", "The ShakeMap gives no deviation for a measure that was used: took it as 0.5."),
    DEFAULT_VS30(2, "default-vs30", "Took Vs30 as 760 m/s where a building has none."),
    VS30_OUTSIDE_MODEL(
            4,
            "vs30-outside-model",
            "The ground-motion model is extrapolated where a building's Vs30 is outside its range."),
    PERIOD_INTERPOLATED(
            8,
            "period-interpolated",
            "The ShakeMap lacks a period that was needed: interpolated it between the two nearest."),
    MEASURE_LACKING(
            16,
            "measure-lacking",
            "The shaking gives no valid value of a measure that one kind of a building's loss needs: that kind is unpriced."),
    DISTANCE_OUTSIDE_MODEL(
            32,
            "distance-outside-model",
            "The ground-motion model is extrapolated where a building is farther from the source than its range.");

    private static final List<Caveat> ALL = List.of(values());

    private final int bit;
    private final String code;
    private final String detail;

    Caveat(int bit, String code, String detail) {
        this.bit = bit;
        this.code = code;
        this.detail = detail;
    }

    public static Caveat of(Warning warning) {
        for (Caveat caveat : ALL) {
            if (caveat.code.equals(warning.code())) {
                return caveat;
            }
        }
        throw new IllegalArgumentException("No caveat has the code " + warning.code());
    }

    public int bit() {
        return bit;
    }

    public static List<Warning> warnings(int bits) {
        return ALL.stream()
                .filter(caveat -> (bits & caveat.bit) != 0)
                .map(caveat -> new Warning(caveat.code, caveat.detail))
                .toList();
    }
}
