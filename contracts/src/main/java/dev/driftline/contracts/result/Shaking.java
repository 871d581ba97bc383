package dev.driftline.contracts.result;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.submission.Tail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A site's hazard, as it was used. */
@Doc("The site's hazard: a curve (levels, annualRates, tail), or one event (median, beta).")
public record Shaking(
        Measure im,
        @Nullable Doubles levels,

        @Doc("How often each level is exceeded in a year.") @Nullable
        Doubles annualRates,

        @Doc("What was counted beyond the last level.") @Nullable
        Tail tail,

        @Nullable Bins bins,
        @Nullable Double median,
        @Nullable Double beta,
        @Doc("For an ntc2008 hazard.") @Nullable NtcSite ntc,

        @Doc("The site's curves in the other measures that the building's functions use.") @Nullable
        List<OtherMeasure> otherMeasures) {

    /** A hazard in one measure. */
    public Shaking(
            Measure im,
            @Nullable Doubles levels,
            @Nullable Doubles annualRates,
            @Nullable Tail tail,
            @Nullable Bins bins,
            @Nullable Double median,
            @Nullable Double beta,
            @Nullable NtcSite ntc) {
        this(im, levels, annualRates, tail, bins, median, beta, ntc, null);
    }

    /** The same site's curve in another measure. */
    public record OtherMeasure(Measure im, Doubles levels, Doubles annualRates, Tail tail) {}

    /** The chance that the period's strongest shaking has each intensity. */
    public record Bins(
            List<String> labels,
            @Doc("The typical PGA of each intensity.") Doubles levels,
            @Doc("Over analysis.years.") Doubles probabilities,

            @Doc("The same over 50 years, for the grades; absent where analysis.years is 50.") @Nullable
            Doubles probabilitiesIn50Years) {}

    public static Shaking of(Measure im, HazardCurve curve, @Nullable Bins bins) {
        return new Shaking(im, curve.levels(), curve.rates(), curve.tail(), bins, null, null, null);
    }

    public static Shaking event(Measure im, double median, double beta) {
        return new Shaking(im, null, null, null, null, median, beta, null);
    }

    public Shaking with(NtcSite parameters) {
        return new Shaking(im, levels, annualRates, tail, bins, median, beta, parameters, otherMeasures);
    }

    public Shaking withOtherMeasures(List<OtherMeasure> others) {
        return new Shaking(im, levels, annualRates, tail, bins, median, beta, ntc, others.isEmpty() ? null : others);
    }

    /** The hazard in one measure; null if it has none in that. */
    public @Nullable Shaking in(Measure measure) {
        if (measure.equals(im)) {
            return this;
        }
        for (OtherMeasure other : requireNonNullElse(otherMeasures, List.<OtherMeasure>of())) {
            if (other.im().equals(measure)) {
                return new Shaking(measure, other.levels(), other.annualRates(), other.tail(), null, null, null, null);
            }
        }
        return null;
    }

    /** The same curve, with a rate of zero at each level beyond its own, which must be the first of these. */
    public Shaking withZerosUpTo(Doubles allLevels) {
        Doubles known = requireNonNull(annualRates);
        Doubles rates = Doubles.generate(allLevels.size(), i -> i < known.size() ? known.get(i) : 0);
        return new Shaking(im, allLevels, rates, tail, bins, median, beta, ntc, otherMeasures);
    }

    /** The curve without the zeros at its end. Null for a single event. */
    public @Nullable HazardCurve curve() {
        if (levels == null || annualRates == null || tail == null) {
            return null;
        }
        int size = annualRates.size();
        while (size > 1 && annualRates.get(size - 1) == 0) {
            size--;
        }
        return size == annualRates.size()
                ? HazardCurve.of(levels, annualRates, tail)
                : HazardCurve.of(Doubles.generate(size, levels::get), Doubles.generate(size, annualRates::get), tail);
    }
}
