package dev.driftline.engine.internal.hazard.source;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.MagnitudeDistribution.Arbitrary;
import dev.driftline.contracts.reference.MagnitudeDistribution.GutenbergRichter;
import dev.driftline.contracts.reference.MagnitudeDistribution.Incremental;
import dev.driftline.contracts.reference.MagnitudeDistribution.YoungsCoppersmith;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** A source's magnitudes with their annual rates, none of which is zero. */
final class Magnitudes {
    static final double LARGEST = 10;
    static final double HIGHEST_RATE = 1e6;

    private static final int MOST = 2000;
    private static final double LN_10 = Math.log(10);

    private final double[] magnitudes;
    private final double[] rates;
    private final Shares shares;

    /**
     * The settings that turn a distribution into magnitudes.
     *
     * @param binWidth for a Gutenberg-Richter law that has none of its own
     * @param smallest smaller magnitudes are left out
     */
    record Binning(double binWidth, double smallest) {
        Magnitudes of(MagnitudeDistribution distribution) {
            if (distribution instanceof Incremental given) {
                requireWidth(given.binWidth());
                return new Magnitudes(
                        given.rates().size(),
                        i -> given.minMagnitude() + i * given.binWidth(),
                        given.rates()::get,
                        smallest);
            } else if (distribution instanceof Arbitrary given) {
                Require.that(given.magnitudes().size() == given.rates().size(), "each magnitude needs one rate.");
                return new Magnitudes(given.rates().size(), given.magnitudes()::get, given.rates()::get, smallest);
            } else if (distribution instanceof GutenbergRichter law) {
                double width = requireNonNullElse(law.binWidth(), binWidth);
                Require.within("the b-value", law.bValue(), 0.001, 10);
                return binned(
                        law.minMagnitude(),
                        law.maxMagnitude(),
                        width,
                        centre -> exponential(law.aValue(), law.bValue(), centre, width));
            }
            return youngsCoppersmith((YoungsCoppersmith) distribution);
        }

        private Magnitudes youngsCoppersmith(YoungsCoppersmith law) {
            double b = law.bValue();
            double peak = law.characteristicMagnitude();
            Require.within("the b-value", b, 0.001, 10);
            double rate = characteristicRate(law);
            Require.within("the characteristic rate", rate, 0, HIGHEST_RATE);
            double a = Math.log10(2 * rate / (b * LN_10)) + b * (peak - 1.25);
            return binned(
                    law.minMagnitude(),
                    peak + 0.25,
                    law.binWidth(),
                    centre -> centre < peak - 0.25
                            ? exponential(a, b, centre, law.binWidth())
                            : 2 * rate * law.binWidth());
        }

        private Magnitudes binned(double min, double max, double width, DoubleUnaryOperator rateAt) {
            requireWidth(width);
            Require.within("the smallest magnitude", min, 0, LARGEST);
            Require.within("the largest magnitude", max, min, LARGEST);
            long first = Math.round(min / width);
            int bins = (int) (Math.round(max / width) - first);
            if (bins == 0) {
                throw Require.refusal("the magnitudes from " + min + " to " + max + " hold no bin of width " + width
                        + ". Give a smaller binWidth.");
            }
            IntToDoubleFunction centre = i -> (first + i + 0.5) * width;
            return new Magnitudes(bins, centre, i -> rateAt.applyAsDouble(centre.applyAsDouble(i)), smallest);
        }
    }

    private Magnitudes(int size, IntToDoubleFunction magnitudeAt, IntToDoubleFunction rateAt, double smallest) {
        Require.within("the number of magnitudes", size, 1, MOST);
        double[] keptMagnitudes = new double[size];
        double[] keptRates = new double[size];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            // Rounded, so that a sum of steps does not pass a model's threshold such as 6.5 by 1e-15.
            double magnitude = Math.rint(magnitudeAt.applyAsDouble(i) * 1e9) / 1e9;
            double rate = rateAt.applyAsDouble(i);
            Require.within("a magnitude", magnitude, 0, LARGEST);
            Require.within("an annual rate", rate, 0, HIGHEST_RATE);
            if (rate > 0 && magnitude >= smallest) {
                keptMagnitudes[kept] = magnitude;
                keptRates[kept++] = rate;
            }
        }
        magnitudes = Arrays.copyOf(keptMagnitudes, kept);
        rates = Arrays.copyOf(keptRates, kept);
        shares = new Shares(kept, i -> keptRates[i]);
    }

    private static void requireWidth(double width) {
        Require.within("the width of a magnitude bin", width, 0.001, LARGEST);
    }

    private static double exponential(double a, double b, double centre, double width) {
        return Math.exp(LN_10 * (a - b * (centre - width / 2))) * -Math.expm1(-LN_10 * b * width);
    }

    private static double characteristicRate(YoungsCoppersmith law) {
        Double given = law.characteristicRate();
        Double moment = law.totalMomentRate();
        if (given != null && moment == null) {
            return given;
        }
        if (given != null || moment == null) {
            throw Require.refusal(
                    "a Youngs-Coppersmith distribution needs either a characteristic rate or a moment rate.");
        }
        double b = law.bValue();
        double fall = Math.pow(10, -0.75);
        Require.that(b < 1.5, "a moment rate needs a b-value below 1.5.");
        double k = b * fall / (1.5 - b) + b * Math.pow(10, b) * (1 - fall) / 1.5;
        double largestMoment = Math.pow(10, 1.5 * (law.characteristicMagnitude() + 0.25) + 9.05);
        return moment * b * LN_10 * Math.pow(10, b) / (2 * largestMoment * k);
    }

    int size() {
        return magnitudes.length;
    }

    double magnitude(int index) {
        return magnitudes[index];
    }

    double rate(int index) {
        return rates[index];
    }

    Shares shares() {
        return shares;
    }

    /** Zero if there is none. */
    double largest() {
        return Arrays.stream(magnitudes).max().orElse(0);
    }
}
