package dev.driftline.engine.internal.loss.portal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.event.DamageSamples;
import dev.driftline.contracts.event.Outcome;
import dev.driftline.contracts.event.Simulated;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Depreciation;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.LocationTerms;
import dev.driftline.engine.internal.loss.consequence.ConsequenceRules;
import dev.driftline.engine.internal.loss.valuation.Appraisal;
import dev.driftline.engine.internal.loss.valuation.ValueOverTime;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Prices a portal frame: sample by sample where it was simulated under its hazard, and else by its damage states. */
public final class FrameAppraisal {
    /** Fewer samples than this beyond a loss, or damaged at all, say little about it. */
    private static final int ENOUGH_SAMPLES = 20;

    /** The period is cut into this many slices, to apply a policy to a value that falls. */
    private static final int SLICES = 25;

    /** A loss that is split among coverages adds up again only to within this share. */
    private static final double ROUNDING = 1e-12;

    private final Simulated simulated;
    private final Exposure exposure;
    private final Analysis analysis;
    private final Notes notes;
    private final FrameCosts costs;
    private final Consequences amounts;

    private FrameAppraisal(Simulated simulated, Exposure exposure, Analysis analysis, Notes notes) {
        this.simulated = simulated;
        this.exposure = exposure;
        this.analysis = analysis;
        this.notes = notes;
        this.costs = new FrameCosts(simulated.frame(), exposure);
        this.amounts = ConsequenceRules.of(exposure, Consequences.Rates.NONE, null);
    }

    public static Appraisal of(
            Outcome outcome, Simulated simulated, Exposure exposure, Analysis analysis, Notes notes) {
        FrameAppraisal frame = new FrameAppraisal(simulated, exposure, analysis, notes);
        DamageSamples samples = simulated.samples();
        Appraisal byStates = Appraisal.byStates(
                outcome,
                ConsequenceRules.of(frame.withLists(), requireNonNull(outcome.fragility()), notes),
                exposure,
                analysis,
                samples == null ? "loss/damage-states" : "loss/portal-frame",
                notes);
        if (samples == null) {
            return byStates;
        }
        boolean overTime = outcome.recurrence() != null;
        LossSamples losses = frame.priced(samples);
        return new Appraisal(
                byStates.consequences(),
                frame.loss(
                        losses,
                        samples,
                        overTime,
                        requireNonNull(byStates.loss()).atReturnPeriods()),
                byStates.casualties(),
                overTime ? Double.valueOf(frame.gradedRatio(losses)) : null,
                byStates.unpriced());
    }

    private LossSamples priced(DamageSamples samples) {
        return new LossSamples(costs.drawn(samples, analysis.seedOrDefault()), samples.samples());
    }

    /** The exposure with each damage state's mean cost and days, which is what an earthquake is priced by. */
    private Exposure withLists() {
        FrameCosts.Cost collapse = costs.collapse(FrameCosts.Source.MEANS);
        int last = simulated.byState().size() + 1;
        double[] ratios = new double[last + 1];
        double[] days = new double[last + 1];
        for (int state = 1; state < last; state++) {
            DamageSamples samples = simulated.byState().get(state - 1);
            // Frames that go straight to collapse are never in this state. Where all do, it costs what the last did.
            List<FrameCosts.Cost> repairs =
                    costs.atMeans(new DamageSamples(samples.repairable(), 0, samples.repairable(), samples.packed()));
            ratios[state] = Math.max(
                    ratios[state - 1],
                    repairs.stream()
                                    .mapToDouble(FrameCosts.Cost::building)
                                    .average()
                                    .orElse(0)
                            / collapse.building());
            days[state] = Math.max(
                    days[state - 1],
                    repairs.stream()
                            .mapToDouble(FrameCosts.Cost::days)
                            .average()
                            .orElse(0));
        }
        ratios[last] = 1;
        days[last] = collapse.days();
        if (ratios[last - 1] > 1) {
            notes.warn(
                    "repair-above-value",
                    "Repairing extensive damage costs more than rebuilding. Repair costs are for one element, and are multiplied by frames.");
        }
        return exposure.withLists(
                Doubles.of(ratios),
                Doubles.generate(last + 1, state -> state == last ? 1 : 0),
                exposure.hasDowntime() ? Doubles.of(days) : null);
    }

    private Loss loss(
            LossSamples losses, DamageSamples samples, boolean overTime, @Nullable List<Loss.AtReturnPeriod> periods) {
        double years = analysis.yearsOrDefault();
        double buildingWeight = overTime ? effectiveYears(exposure.depreciation(), years) / years : 1;
        double otherWeight = overTime ? effectiveYears(null, years) / years : 1;
        ToDoubleFunction<FrameCosts.Cost> worth =
                cost -> buildingWeight * cost.building() + otherWeight * (cost.contents() + cost.downtime());
        double expected = losses.mean(worth);
        Double annual = overTime ? Double.valueOf(losses.mean(FrameCosts.Cost::total) / years) : null;
        double value = requireNonNull(exposure.buildingValue());
        double chance = analysis.pmlProbabilityOrDefault();
        noteFewSamples(samples, chance, overTime);

        Loss.Insured insured = null;
        Loss.Owner owner = null;
        Policy policy = exposure.policy();
        if (policy != null) {
            LocationTerms terms = LocationTerms.of(policy);
            double paid = losses.mean(cost -> paid(terms, cost, 1));
            insured = new Loss.Insured(
                    overTime ? Double.valueOf(paid / years) : null,
                    overTime ? paidOverTime(losses, terms) : paid,
                    losses.chance(cost -> paid(terms, cost, 1)));
            owner = new Loss.Owner(
                    annual == null ? null : Double.valueOf(Math.max(0, annual - paid / years)),
                    Math.max(0, expected - insured.expected()),
                    losses.chance(cost -> cost.total() * (1 - ROUNDING) - paid(terms, cost, 1)),
                    losses.chance(cost -> beyondLimit(terms, cost)));
        }
        return new Loss(
                exposure.currency(),
                value,
                annual,
                overTime ? byKind(losses, years) : null,
                expected,
                expected / value,
                periods,
                losses.exceedance(),
                insured,
                owner,
                losses.standardError(worth),
                losses.exceededWith(chance),
                chance,
                losses.chance(FrameCosts.Cost::total),
                losses.distribution());
    }

    private Loss.ByKind byKind(LossSamples losses, double years) {
        double building = losses.mean(FrameCosts.Cost::building) / years;
        return new Loss.ByKind(
                building,
                exposure.contents() == null ? null : Double.valueOf(losses.mean(FrameCosts.Cost::contents) / years),
                exposure.hasDowntime() ? Double.valueOf(losses.mean(FrameCosts.Cost::downtime) / years) : null,
                exposure.valueParts() == null ? null : partOf(building, LossKind.STRUCTURAL),
                partOf(building, LossKind.NONSTRUCTURAL),
                partOf(building, LossKind.OTHER_STRUCTURES));
    }

    /** Every part of the building's value loses the same share. Null for a part that it does not have. */
    private @Nullable Double partOf(double buildingLoss, LossKind kind) {
        Double amount = amounts.amount(kind);
        return amount == null ? null : Double.valueOf(buildingLoss * amount / amounts.value());
    }

    private double paid(LocationTerms terms, FrameCosts.Cost cost, double valueLeft) {
        double building = valueLeft * cost.building();
        double others = requireNonNullElse(partOf(building, LossKind.OTHER_STRUCTURES), 0.0);
        return terms.paid(building - others, others, cost.contents(), cost.downtime());
    }

    private double beyondLimit(LocationTerms terms, FrameCosts.Cost cost) {
        paid(terms, cost, 1);
        return terms.beyondLastLimit();
    }

    private double paidOverTime(LossSamples losses, LocationTerms terms) {
        return ValueOverTime.sliced(
                exposure.depreciation(),
                analysis,
                SLICES,
                left -> losses.mean(cost -> paid(terms, cost, left)) / analysis.yearsOrDefault());
    }

    private double gradedRatio(LossSamples overPeriod) {
        LossSamples losses = simulated.in50Years() == null ? overPeriod : priced(simulated.in50Years());
        double valueLeft = ValueOverTime.effectiveYears(exposure.depreciation(), Analysis.GRADING_YEARS, 0)
                / Analysis.GRADING_YEARS;
        return losses.mean(FrameCosts.Cost::building) * valueLeft / requireNonNull(exposure.buildingValue());
    }

    private double effectiveYears(@Nullable Depreciation depreciation, double years) {
        return ValueOverTime.effectiveYears(depreciation, years, analysis.discountRateOrDefault());
    }

    private void noteFewSamples(DamageSamples samples, double chance, boolean overTime) {
        int damaged = samples.collapsed() + samples.repairable();
        if (chance * samples.samples() < ENOUGH_SAMPLES) {
            notes.warn(
                    "few-samples",
                    "Fewer than " + ENOUGH_SAMPLES + " of the " + samples.samples()
                            + " samples lie beyond the PML. Raise analysis.samples.");
        } else if (overTime && damaged < ENOUGH_SAMPLES) {
            notes.warn(
                    "few-samples",
                    "Only " + damaged + " of the " + samples.samples()
                            + " samples were damaged, so the loss is rough. Shaking rarer than 2475 years is not simulated.");
        }
    }
}
