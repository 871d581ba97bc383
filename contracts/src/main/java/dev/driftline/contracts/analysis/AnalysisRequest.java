package dev.driftline.contracts.analysis;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.submission.Names;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/portfolios/{p}/analyses}. */
@Doc("An analysis of a portfolio under one of: an earthquake, a source model, or a loss ratio.")
public record AnalysisRequest(
        @Doc("Unique within the portfolio. Without it, one is made.")
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        @Nullable
        String id,

        @Doc("The id of an earthquake or a drill. Its current version is analysed.")
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        @Nullable
        String earthquake,

        @Doc("The name of an uploaded source model, or name@hash.")
        @Format(regex = ReferenceName.SYNTAX, meaning = ReferenceName.MEANING)
        @Nullable
        String sourceModel,

        @Doc("Every coverage loses this share of its value, with no hazard.") @Range(min = 0, max = 1) @Nullable
        Double lossRatio,

        @Doc("The samples of an earthquake; 2,000 by default, and 100,000 at most unless configured otherwise.")
        @Range(min = 2)
        @Nullable
        Integer samples,

        @Doc(
                "The years drawn from a source model; 10,000 by default, and a million at most unless configured otherwise.")
        @Range(min = 2)
        @Nullable
        Integer years,

        @Doc("1 by default. The same seed gives the same figures.") @Nullable
        Long seed,

        @Nullable Correlation correlation,

        @Doc("Gives the totals of each class of structure, or of each value of a tag, as well.")
        @Format(regex = "^(structure|tag:[\\s\\S]{1,200})$", meaning = "structure, or tag:NAME")
        @Nullable
        String groupBy,

        @Doc("Gives one total, in this currency.")
        @Format(regex = Names.CURRENCY, meaning = Names.CURRENCY_MEANING)
        @Nullable
        String currency,

        @Doc("The units of currency for one unit of each other currency of the portfolio.")
        @Size(max = 200)
        @Range(above = 0, max = 1e9)
        @Nullable
        Map<String, Double> exchangeRates)
        implements Checked {

    public static final int DEFAULT_SAMPLES = 2_000;
    public static final int DEFAULT_YEARS = 10_000;
    public static final long DEFAULT_SEED = 1;

    private static final String TAG = "tag:";

    public int samplesOrDefault() {
        return requireNonNullElse(samples, DEFAULT_SAMPLES);
    }

    public int yearsOrDefault() {
        return requireNonNullElse(years, DEFAULT_YEARS);
    }

    public long seedOrDefault() {
        return requireNonNullElse(seed, DEFAULT_SEED);
    }

    public Correlation correlationOrDefault() {
        return requireNonNullElse(correlation, Correlation.DEFAULT);
    }

    /** The tag that {@code groupBy} names, if it names one. */
    public @Nullable String groupTag() {
        return groupBy != null && groupBy.startsWith(TAG) ? groupBy.substring(TAG.length()) : null;
    }

    @Override
    public void check(Problems problems) {
        long subjects = Stream.of(earthquake, sourceModel, lossRatio)
                .filter(Objects::nonNull)
                .count();
        if (!problems.require(subjects == 1, "must have exactly one of earthquake, sourceModel and lossRatio")) {
            return;
        }
        problems.at("samples").require(samples == null || earthquake != null, "goes with an earthquake only");
        problems.at("years").require(years == null || sourceModel != null, "goes with a sourceModel only");
        problems.at("correlation")
                .require(correlation == null || lossRatio == null, "does not go with a lossRatio, which draws nothing");
        if (exchangeRates != null) {
            problems.at("currency").require(currency != null, "is required with exchangeRates");
            exchangeRates.forEach((code, rate) -> {
                Problems at = problems.at("exchangeRates").at(code);
                at.require(code.matches(Names.CURRENCY), "must be named by " + Names.CURRENCY_MEANING);
                at.require(!code.equals(currency) || rate == 1, "must be 1, as it is the currency of the total");
            });
        }
    }
}
