package dev.driftline.contracts.analysis;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Provenance;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An analysis, as {@code GET /v1/portfolios/{p}/analyses/{id}} gives it. */
@Doc("An analysis of a portfolio. The figures are absent until it is done.")
public record AnalysisResult(
        String id,
        String portfolio,
        Status status,

        @Doc("The share of the work that is finished, from 0 to 1.")
        double progress,

        @Doc("Why the status is failed.") @Nullable String error,

        @Doc(
                "The request, with its seed and size filled in and its source model pinned. Send it to repeat the analysis.")
        AnalysisRequest request,

        Instant createdAt,

        @Doc("The moment at which the portfolio was frozen.") @Nullable
        Instant asOf,

        @Nullable Instant finishedAt,
        @Nullable Buildings buildings,

        @Doc("The events drawn from a source model.") @Nullable
        Long events,

        List<Warning> warnings,
        @Nullable Provenance provenance,
        @Nullable List<Total> totals,

        @Doc("Absent unless an included building has occupants, and a model for them.") @Nullable
        LossDistribution deaths,

        @Doc("Present with groupBy.") @Nullable List<Group> groups) {

    /** The buildings of the frozen portfolio. */
    public record Buildings(
            long included,
            long excluded,
            @Doc("The excluded buildings, by reason.") List<Exclusion> exclusions) {}

    /** The buildings that were left out for one reason. */
    public record Exclusion(
            String code,
            String detail,
            long buildings,
            @Doc("Their value in each currency.") List<Amount> values) {}

    /** Money in one currency. */
    public record Amount(String currency, double value) {}

    /** The losses in one currency. */
    public record Total(
            String currency,
            @Doc("The value of the included buildings.") double exposed,

            @Doc("The value of the excluded buildings. The losses leave it out.")
            double excludedValue,

            @Doc("Absent if every building in this currency is excluded.") @Nullable
            LossDistribution groundUp,

            @Doc("Absent unless a building has a policy.") @Nullable
            LossDistribution insured,

            @Doc("After reinsurance. Absent without treaties.") @Nullable
            LossDistribution net) {}

    /** The buildings of one class of structure, or with one value of a tag. */
    public record Group(String name, List<Total> totals) {}
}
