package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import org.jspecify.annotations.Nullable;

/** A magnitude-frequency distribution (MFD): how often a source has earthquakes of each magnitude, in a year. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface MagnitudeDistribution {
    /** About how many numbers this holds. */
    default long numbers() {
        return 8;
    }

    /** Rates in even bins, the first of which is centred on {@code minMagnitude}. */
    @JsonTypeName("incremental")
    record Incremental(double minMagnitude, double binWidth, Doubles rates) implements MagnitudeDistribution {
        @Override
        public long numbers() {
            return 8L + rates.size();
        }
    }

    @JsonTypeName("arbitrary")
    record Arbitrary(Doubles magnitudes, Doubles rates) implements MagnitudeDistribution {
        @Override
        public long numbers() {
            return 8 + 2L * rates.size();
        }
    }

    /**
     * The law log10 N = a − b M, between two edges of bins.
     *
     * @param binWidth null for the model's
     */
    @JsonTypeName("gutenberg-richter")
    record GutenbergRichter(
            double aValue,
            double bValue,
            double minMagnitude,
            double maxMagnitude,
            @Nullable Double binWidth) implements MagnitudeDistribution {}

    /**
     * Youngs and Coppersmith (1985), with one of the two rates.
     *
     * @param totalMomentRate in N·m a year
     */
    @JsonTypeName("youngs-coppersmith")
    record YoungsCoppersmith(
            double minMagnitude,
            double bValue,
            double binWidth,
            double characteristicMagnitude,
            @Nullable Double characteristicRate,
            @Nullable Double totalMomentRate)
            implements MagnitudeDistribution {}
}
