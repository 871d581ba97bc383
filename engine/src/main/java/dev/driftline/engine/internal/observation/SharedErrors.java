package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.reassessment.Packed;
import java.util.List;

/**
 * The errors that all of a portfolio's buildings share, after its observations. Each is a row: its mean, and then its
 * loading on each of {@code factors} independent standard normal factors.
 *
 * @param scales the scales whose limit states have rows
 * @param rows the slope's, and then that of each limit state of each scale
 */
public record SharedErrors(int factors, List<List<String>> scales, Packed rows) {
    /** The length of {@link Posterior#localErrors}. */
    public int localLength() {
        return CorrectedDamage.BEFORE_LOADINGS + factors;
    }

    /** Where the row of a scale's first limit state starts; -1 if the scale has none. */
    int startOf(List<String> scale) {
        int row = 1;
        for (List<String> known : scales) {
            if (known.equals(scale)) {
                return row * (1 + factors);
            }
            row += known.size() - 1;
        }
        return -1;
    }
}
