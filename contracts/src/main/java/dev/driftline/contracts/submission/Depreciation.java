package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a building loses value as it ages. */
public record Depreciation(
        Schedule method,

        @Doc("Useful life in years.") @Range(min = 0.01, max = 1000)
        double life,

        @Doc("The share of the value that is never written off; 0 by default.") @Range(min = 0, max = 1) @Nullable
        Double salvageRate,

        @Doc("The fund's interest, a fraction per year. For sinking-fund only.") @Range(min = 0, max = 1) @Nullable
        Double interestRate,

        @Doc("The building's age today, in years; 0 by default.") @Range(min = 0, max = 10_000) @Nullable
        Double age) {

    /** Li et al. (2022), Eq. 14 to 16. */
    public enum Schedule {
        STRAIGHT_LINE,
        DOUBLE_DECLINING,
        SINKING_FUND;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    void check(Problems problems) {
        boolean fund = method == Schedule.SINKING_FUND;
        problems.at("interestRate")
                .require(
                        fund == (interestRate != null),
                        fund ? "is required for sinking-fund" : "goes with sinking-fund only");
        problems.at("life")
                .require(method != Schedule.DOUBLE_DECLINING || life > 2, "must be above 2 years for double-declining");
    }
}
