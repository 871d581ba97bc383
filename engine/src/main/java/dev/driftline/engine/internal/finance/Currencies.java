package dev.driftline.engine.internal.finance;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How amounts in different currencies meet in one contract.
 *
 * @param common the currency to which all are converted; null where none is, so that each contract must keep to one
 * @param rates the units of {@code common} for one of each other currency
 * @param findings if given, a contract that needs a rate is noted there, and not refused
 */
record Currencies(
        @Nullable String common,
        Map<String, Double> rates,
        @Nullable Findings findings) {
    /** What turns an amount into the common currency; 1 if there is none. */
    double rate(String currency) {
        if (common == null || common.equals(currency)) {
            return 1;
        }
        Double rate = rates.get(currency);
        if (rate == null) {
            throw new Refusal(
                    TermsCompiler.MISSING_RATE, "exchangeRates has no rate for " + currency + ", which the terms use.");
        }
        return rate;
    }

    /** Refuses a contract in one currency that covers a loss in another, unless they can be converted. */
    void requireMeeting(String kind, String name, String ofContract, String ofLoss) {
        if (findings != null) {
            findings.of(Findings.Kind.NEEDS_RATE).contract(name);
        } else if (common == null) {
            throw new Refusal(
                    TermsCompiler.MISSING_RATE,
                    kind + " " + Problems.quote(name) + " is in " + ofContract + ", but covers a location in " + ofLoss
                            + ". An analysis of it needs currency and exchangeRates.");
        }
    }
}
