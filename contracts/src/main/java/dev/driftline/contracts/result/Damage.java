package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How likely each state of damage is. */
@Doc("Probabilities are over analysis.years, or given the event for a scenario.")
public record Damage(
        @Doc("The damage states, no damage first.") List<String> states,

        @Doc("The chance that each state is the worst one reached.")
        Doubles probabilities,

        @Doc("The chance of reaching each limit state: each state but the first.")
        Doubles exceedance,

        @Doc("The standard error of each exceedance. For the monte-carlo method only.") @Nullable
        Doubles standardErrors,

        @Doc("How often each limit state is reached in a year. For the continuous method only.") @Nullable
        Doubles annualRates,

        @Doc("The chance of collapse.") @Nullable Double collapse,
        @Doc("Absent without a fragility.") @Nullable StateMatrix matrix) {}
