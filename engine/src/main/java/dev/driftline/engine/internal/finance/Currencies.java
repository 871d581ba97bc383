package dev.driftline.engine.internal.finance;

import dev.driftline.contracts.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How amounts in different currencies meet in one contract.
 *
 * @param common the currency to which all are converted; null where none is, so that each contract must keep to one
 * @param rates the units of {@code common} for one of each other currency
 */
record Currencies(@Nullable String common, Map<String, Double> rates) {
    static final String MISSING_RATE = "missing-exchange-rate";

    /** What turns an amount into the common currency; 1 if there is none. */
    double rate(String currency) {
        if (common == null || common.equals(currency)) {
            return 1;
        }
        Double rate = rates.get(currency);
        if (rate == null) {
            throw new Refusal(MISSING_RATE, "exchangeRates has no rate for " + currency + ", which the terms use.");
        }
        return rate;
    }

    /** Refuses a contract in one currency that covers a loss in another, unless they can be converted. */
    void requireMeeting(String contract, String ofContract, String ofLoss) {
        if (common == null && !ofContract.equals(ofLoss)) {
            throw new Refusal(
                    MISSING_RATE,
                    contract + " is in " + ofContract + ", but covers a location in " + ofLoss
                            + ". An analysis of it needs currency and exchangeRates.");
        }
    }
}
