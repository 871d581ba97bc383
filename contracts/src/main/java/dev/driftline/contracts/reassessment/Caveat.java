package dev.driftline.contracts.reassessment;

import dev.driftline.contracts.result.Warning;
import java.util.List;

/** An assumption in a building's shaking. A building carries its caveats as a set of bits. */
public enum Caveat {
    DEFAULT_SIGMA(1, "default-sigma", "The ShakeMap gives no deviation for a measure that was used: took it as 0.5."),
    SOURCE_ESTIMATE(
            2, "source-estimate", "There is no ShakeMap yet: estimated the shaking from the source, by BSSA14."),
    EPICENTRAL_DISTANCE(
            4,
            "epicentral-distance",
            "The source has no rupture: took distances to the epicentre, which understates shaking along a long fault."),
    DEFAULT_VS30(8, "default-vs30", "Took Vs30 as 760 m/s where a building has none."),
    OUTSIDE_MODEL_RANGE(
            16, "outside-model-range", "The magnitude, depth or a building's Vs30 is outside the range of BSSA14.");

    private static final List<Caveat> ALL = List.of(values());

    private final int bit;
    private final String code;
    private final String detail;

    Caveat(int bit, String code, String detail) {
        this.bit = bit;
        this.code = code;
        this.detail = detail;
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
