package dev.driftline.contracts.submission;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** How a building is to be assessed. */
public record Analysis(
        @Doc("The period that probabilities and expected loss cover; 50 by default.")
        @Range(min = 0.001, max = 10_000)
        @Nullable
        Double years,

        @Doc("How hazard and fragility are combined; continuous by default.") @Nullable
        Method method,

        @Doc("What is counted beyond the hazard curve's last point; extend by default.") @Nullable
        Tail tail,

        @Doc("A fraction per year; 0 by default.") @Range(min = 0, max = 1) @Nullable
        Double discountRate) {

    public static final Analysis DEFAULT = new Analysis(null, null, null, null);

    /** The period over which risk is graded, whatever {@code years} is, so that buildings compare. */
    public static final double GRADING_YEARS = 50;

    private static final double DEFAULT_YEARS = 50;

    public double yearsOrDefault() {
        return years == null ? DEFAULT_YEARS : years;
    }

    public Method methodOrDefault() {
        return method == null ? Method.CONTINUOUS : method;
    }

    public Tail tailOrDefault() {
        return tail == null ? Tail.EXTEND : tail;
    }

    public double discountRateOrDefault() {
        return discountRate == null ? 0 : discountRate;
    }

    /** These settings with every default filled in, and with the tail that was applied. */
    public Analysis asUsed(Tail applied) {
        return new Analysis(yearsOrDefault(), methodOrDefault(), applied, discountRateOrDefault());
    }

    void check(@Nullable Hazard hazard, Problems problems) {
        if (hazard == null || hazard.singleEvent()) {
            String unused = "needs a hazard curve, and has no effect "
                    + (hazard == null ? "without a hazard" : "on a single event");
            problems.at("years").require(yearsOrDefault() == DEFAULT_YEARS, unused);
            problems.at("method").require(methodOrDefault() == Method.CONTINUOUS, unused);
            problems.at("tail").require(tailOrDefault() == Tail.EXTEND, unused);
            problems.at("discountRate").require(discountRateOrDefault() == 0, unused);
        } else if (method == Method.INTENSITY_BINS && !hazard.measure().equals(Measure.PGA)) {
            problems.at("method").add("intensity-bins needs a hazard in PGA, but it is in " + hazard.measure());
        }
    }
}
