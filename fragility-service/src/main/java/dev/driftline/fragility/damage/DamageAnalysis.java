package dev.driftline.fragility.damage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.event.DamageMatrix;
import dev.driftline.contracts.result.Damage;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.result.StateMatrix;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Tail;
import dev.driftline.fragility.model.FragilityModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Combines a fragility with a hazard, by the method that the hazard and the analysis call for. */
public final class DamageAnalysis {
    private static final List<Integer> RETURN_PERIODS = List.of(100, 250, 475, 975, 2475);

    /** Raising a curve changes a result where it adds more than this share, and more than {@link #NEGLIGIBLE}. */
    private static final double NOTICEABLE = 1e-4;

    private static final double NEGLIGIBLE = 1e-10;

    /** Above this chance of damage at a curve's first level, weaker shaking would have added to the result. */
    private static final double DAMAGING = 0.1;

    private final List<String> states;
    private final FragilityModel model;
    private final Notes notes;

    /** The damage, and under a hazard curve how often it recurs. */
    public record Result(Damage damage, DamageMatrix.@Nullable Recurrence recurrence) {}

    private DamageAnalysis(Fragility fragility, Notes notes) {
        this.states = fragility.states();
        this.model = FragilityModel.of(fragility);
        this.notes = notes;
    }

    public static Result of(Fragility fragility, Shaking hazard, Analysis analysis, Notes notes) {
        DamageAnalysis building = new DamageAnalysis(fragility, notes);
        HazardCurve curve = hazard.curve();
        if (curve == null) {
            return building.inEvent(hazard.im(), requireNonNull(hazard.median()), requireNonNull(hazard.beta()));
        }
        notes.used("damage/" + analysis.methodOrDefault().label());
        return switch (analysis.methodOrDefault()) {
            case CONTINUOUS -> building.continuous(curve, analysis.yearsOrDefault());
            case INTENSITY_BINS -> building.binned(curve, requireNonNull(hazard.bins()), analysis.yearsOrDefault());
        };
    }

    private Result inEvent(Measure im, double median, double sigma) {
        notes.used("damage/single-event");
        Function<FragilityModel, Doubles> method = m -> Doubles.of(SingleEvent.exceedance(m, im, median, sigma));
        Doubles exceedance = settle(method.apply(model), 1, method);
        return new Result(damage(exceedance, null, DamageStates.matrix(model, Doubles.of(median))), null);
    }

    private Result continuous(HazardCurve curve, double years) {
        ContinuousDamage integral = ContinuousDamage.of(model, curve);
        Doubles rates = settle(
                integral.rates(),
                curve.rates().get(0),
                m -> ContinuousDamage.of(m, curve).rates());
        double first = curve.levels().get(0);
        if (curve.rates().get(0) > 0 && model.exceedance(first)[0] > DAMAGING) {
            notes.warn(
                    "damage-below-curve",
                    "Damage is already likely at the curve's first level, " + (float) first
                            + ", and weaker shaking is not counted.");
        }
        List<DamageMatrix.AtReturnPeriod> periods = atReturnPeriods(curve);
        DoubleStream shown = periods.isEmpty()
                ? DoubleStream.of(first, curve.levels().last())
                : periods.stream().mapToDouble(DamageMatrix.AtReturnPeriod::shaking);
        StateMatrix matrix =
                DamageStates.matrix(model, Doubles.of(shown.distinct().toArray()));
        double collapse = HazardCurve.probability(rates.last(), Analysis.GRADING_YEARS);
        return new Result(
                damage(rates.map(rate -> HazardCurve.probability(rate, years)), rates, matrix),
                new DamageMatrix.Recurrence(rates, integral.fromTail(), null, collapse, periods));
    }

    private Result binned(HazardCurve curve, Shaking.Bins bins, double years) {
        notes.warn(
                "largest-event-only",
                "Only the period's largest event is counted, so the annual figure falls as the period grows.");
        Function<FragilityModel, Doubles> method = m -> BinnedDamage.exceedance(m, bins.levels(), bins.probabilities());
        Doubles exceedance = settle(method.apply(model), 1, method);
        Doubles fromTail = null;
        if (curve.tail() == Tail.EXTEND) {
            Doubles parts = BinnedDamage.partOf(
                    bins.probabilities(), HazardCurve.probability(curve.rates().last(), years));
            fromTail = BinnedDamage.exceedance(model, bins.levels(), parts).map(p -> p / years);
        }
        Doubles binsIn50Years = bins.probabilitiesIn50Years();
        Doubles graded = binsIn50Years == null ? null : BinnedDamage.exceedance(model, bins.levels(), binsIn50Years);
        return new Result(
                damage(exceedance, null, DamageStates.matrix(model, bins.levels())),
                new DamageMatrix.Recurrence(
                        exceedance.map(p -> p / years),
                        fromTail,
                        graded == null ? null : graded.map(p -> p / Analysis.GRADING_YEARS),
                        requireNonNullElse(graded, exceedance).last(),
                        atReturnPeriods(curve)));
    }

    private Damage damage(Doubles exceedance, @Nullable Doubles rates, StateMatrix matrix) {
        return new Damage(states, DamageStates.probabilities(exceedance), exceedance, rates, exceedance.last(), matrix);
    }

    private List<DamageMatrix.AtReturnPeriod> atReturnPeriods(HazardCurve curve) {
        List<DamageMatrix.AtReturnPeriod> reached = new ArrayList<>();
        for (int period : RETURN_PERIODS) {
            Double level = curve.levelAt(1.0 / period);
            if (level != null) {
                reached.add(new DamageMatrix.AtReturnPeriod(period, level, DamageStates.exceedanceAt(model, level)));
            }
        }
        return reached;
    }

    /** Clears a method's result of rounding error, and warns if raising crossed curves has changed it. */
    private Doubles settle(Doubles result, double most, Function<FragilityModel, Doubles> method) {
        FragilityModel unraised = model.unraised();
        if (unraised != null) {
            Doubles given = method.apply(unraised);
            if (IntStream.range(0, given.size())
                    .anyMatch(i -> result.get(i) > given.get(i) * (1 + NOTICEABLE) + NEGLIGIBLE)) {
                notes.warn("crossing-fragility", "Fragility curves cross, so the milder was raised to the worse.");
            }
        }
        return DamageStates.ordered(result.toArray(), most);
    }
}
