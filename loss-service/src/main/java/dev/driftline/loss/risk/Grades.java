package dev.driftline.loss.risk;

import dev.driftline.contracts.result.Risk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The five risk levels of Li et al. (2022), Table 8, with their advice, and the three grades of collapse. */
public final class Grades {
    private static final double MEDIUM_COLLAPSE = 0.01;
    private static final double HIGH_COLLAPSE = 0.02;
    private static final String REDESIGN = "Avoid the risk: consider redesigning the structure.";

    private static final List<Band> BANDS = List.of(
            new Band(0.01, Risk.LossLevel.NEGLIGIBLE, "green", "Acceptable."),
            new Band(0.05, Risk.LossLevel.LOW, "blue", "Generally acceptable. Consider insurance or strengthening."),
            new Band(
                    0.15, Risk.LossLevel.MEDIUM, "yellow", "Consider insurance, a stronger design or seismic devices."),
            new Band(0.40, Risk.LossLevel.HIGH, "orange", REDESIGN),
            new Band(Double.POSITIVE_INFINITY, Risk.LossLevel.CATASTROPHIC, "red", REDESIGN));

    private record Band(double under, Risk.LossLevel level, String color, String advice) {}

    private Grades() {}

    /** Grades what is known, each over 50 years: expected loss over value, and the chance of collapse. */
    public static Risk of(@Nullable Double lossRatio, @Nullable Double collapse) {
        Risk.CollapseGrade grade = collapse == null ? null : collapseGrade(collapse);
        for (Band band : BANDS) {
            if (lossRatio != null && lossRatio < band.under()) {
                return new Risk(band.level(), band.color(), band.advice(), grade, null);
            }
        }
        return new Risk(null, null, null, grade, null);
    }

    private static Risk.CollapseGrade collapseGrade(double probability) {
        if (probability < MEDIUM_COLLAPSE) {
            return Risk.CollapseGrade.LOW;
        }
        return probability < HIGH_COLLAPSE ? Risk.CollapseGrade.MEDIUM : Risk.CollapseGrade.HIGH;
    }
}
