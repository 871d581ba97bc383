package dev.driftline.contracts.analysis;

import dev.driftline.contracts.check.Doc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The distribution of a total of money or deaths. */
@Doc("A total in one earthquake, or over one year of a source model. A lossRatio gives the mean alone.")
public record LossDistribution(
        @Doc("For a source model, the average annual loss (AAL).")
        double mean,

        @Doc("The sampling error of the mean.") @Nullable Double standardError,
        @Doc("The standard deviation.") @Nullable Double deviation,

        @Doc("For an earthquake: at 0.05, 0.25, 0.5, 0.75, 0.95 and 0.99.") @Nullable
        List<Quantile> quantiles,

        @Doc("For a source model: from 10 years, as far as a tenth of the years drawn.") @Nullable
        List<ReturnPeriodLoss> returnPeriods) {

    /** A total that involves no chance. */
    public static LossDistribution exactly(double mean) {
        return new LossDistribution(mean, null, null, null, null);
    }

    /** The loss that is not exceeded with this probability. */
    public record Quantile(double probability, double loss) {}

    /** The losses that are exceeded once in {@code returnPeriod} years, on average. */
    public record ReturnPeriodLoss(
            int returnPeriod,
            @Doc("Of a year's largest event (OEP).") double occurrence,
            @Doc("Of a year's sum (AEP).") double aggregate,

            @Doc("The mean of the years at or beyond occurrence.")
            double occurrenceTvar,

            @Doc("The mean of the years at or beyond aggregate.")
            double aggregateTvar,

            @Doc("With high, bounds the sampling error of occurrence at 90%.")
            double low,

            double high) {}
}
