package dev.driftline.contracts.submission;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Limits;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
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
        Double discountRate,

        @Doc("The number of draws: 50,000 by default for monte-carlo, and 10,000 for a portal frame.")
        @Range(min = 1, max = 10_000_000)
        @Nullable
        Integer samples,

        @Doc("The same seed gives the same draws; 1 by default.") @Nullable
        Long seed,

        @Doc(
                "For a mix: the chances of the worst state at which block levels 2 to 5 begin; 0.1, 0.2, 0.3, 0.4 by default.")
        @Size(min = 4, max = 4)
        @Range(above = 0, max = 1)
        @Nullable
        Doubles levelBreaks,

        @Doc("For a portal frame: the chance with which loss.pml is exceeded; 0.01 by default.")
        @Range(above = 0, max = 1)
        @Nullable
        Double pmlProbability) {

    public static final Analysis DEFAULT = new Analysis(null, null, null, null, null, null, null);

    /** The period over which risk is graded, whatever {@code years} is, so that buildings compare. */
    public static final double GRADING_YEARS = 50;

    private static final double DEFAULT_YEARS = 50;
    private static final int DEFAULT_SAMPLES = 50_000;
    private static final int FEWEST_SAMPLES = 100;

    /** Samples times curves: some seconds of one core. */
    private static final long MOST_EVALUATIONS = 100_000_000;

    private static final long DEFAULT_SEED = 1;
    private static final double DEFAULT_PML_PROBABILITY = 0.01;

    /** The settings of a structure that is not simulated. */
    public Analysis(
            @Nullable Double years,
            @Nullable Method method,
            @Nullable Tail tail,
            @Nullable Double discountRate,
            @Nullable Integer samples,
            @Nullable Long seed,
            @Nullable Doubles levelBreaks) {
        this(years, method, tail, discountRate, samples, seed, levelBreaks, null);
    }

    public double pmlProbabilityOrDefault() {
        return pmlProbability == null ? DEFAULT_PML_PROBABILITY : pmlProbability;
    }

    /** These settings as a portal frame's simulation over time has used them. */
    public Analysis asSimulated(int drawn) {
        return new Analysis(
                yearsOrDefault(),
                Method.MONTE_CARLO,
                Tail.HOLD,
                discountRateOrDefault(),
                drawn,
                seedOrDefault(),
                levelBreaks,
                pmlProbabilityOrDefault());
    }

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

    /** For the monte-carlo method. A simulated structure has a default of its own. */
    public int samplesOrDefault() {
        return samples == null ? DEFAULT_SAMPLES : samples;
    }

    public long seedOrDefault() {
        return seed == null ? DEFAULT_SEED : seed;
    }

    /** These settings with every default filled in, and with the tail that was applied. */
    public Analysis asUsed(@Nullable Tail applied) {
        boolean drawn = method == Method.MONTE_CARLO;
        return new Analysis(
                yearsOrDefault(),
                methodOrDefault(),
                applied,
                discountRateOrDefault(),
                drawn ? Integer.valueOf(samplesOrDefault()) : samples,
                drawn ? Long.valueOf(seedOrDefault()) : seed,
                levelBreaks);
    }

    void check(@Nullable Hazard hazard, Structure structure, Problems problems) {
        if (method == Method.MONTE_CARLO) {
            problems.at("samples")
                    .require(samplesOrDefault() >= FEWEST_SAMPLES, "must be at least 100 for monte-carlo");
            long most = MOST_EVALUATIONS / structure.curves();
            problems.at("samples")
                    .require(
                            samplesOrDefault() <= most,
                            "must be at most " + most + " for a structure with this many curves");
        } else if (!structure.simulated()) {
            String unused = "has no effect unless the method is monte-carlo";
            problems.at("samples").require(samples == null, unused);
            problems.at("seed").require(seed == null, unused);
        }
        boolean sampled = structure.simulated() && (hazard instanceof Ntc2008Hazard || hazard instanceof RecordHazard);
        problems.at("pmlProbability")
                .require(sampled || pmlProbability == null, "goes with a portal frame under ntc2008 or a record only");
        if (sampled) {
            problems.at("method")
                    .require(method != Method.INTENSITY_BINS, "must be left out: a portal frame is simulated");
        }
        if (structure.simulated()) {
            int most = Limits.inForce().samples();
            problems.at("samples")
                    .require(
                            (samples == null ? PortalFrame.USUAL_SAMPLES : samples) <= most,
                            "must be at most " + most + " for a portal frame (driftline.submission.max-samples)");
        }
        if (levelBreaks != null) {
            problems.at("levelBreaks").requireRising(levelBreaks);
        }
        if (structure instanceof RcScenariosStructure) {
            problems.at("method")
                    .require(methodOrDefault() == Method.CONTINUOUS, "must be left out: the scenarios are summed");
        }
        if (hazard == null && structure.hasOwnRates()) {
            problems.at("tail").require(tailOrDefault() == Tail.EXTEND, "has no effect without a hazard");
        } else if (hazard == null || hazard.singleEvent()) {
            String unused = "needs a hazard curve, and has no effect "
                    + (hazard == null ? "without a hazard" : "on a single event");
            problems.at("years").require(yearsOrDefault() == DEFAULT_YEARS, unused);
            problems.at("method").require(methodOrDefault() == Method.CONTINUOUS, unused);
            problems.at("tail").require(tailOrDefault() == Tail.EXTEND, unused);
            problems.at("discountRate").require(discountRateOrDefault() == 0, unused);
        } else if (method == Method.INTENSITY_BINS
                && hazard.measure() != null
                && !Measure.PGA.equals(hazard.measure())) {
            problems.at("method").add("intensity-bins needs a hazard in PGA, but it is in " + hazard.measure());
        }
    }
}
