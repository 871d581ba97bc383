package dev.driftline.loss.valuation;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.event.DamageMatrix;
import dev.driftline.contracts.result.Damage;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Depreciation;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.loss.consequence.Consequences;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prices one building's damage. */
public final class Valuation {
    private static final double NOTABLE_TAIL_SHARE = 0.1;

    private final Consequences consequences;
    private final @Nullable Depreciation depreciation;
    private final Notes notes;

    public Valuation(Exposure exposure, Notes notes) {
        this.consequences = Consequences.of(exposure, notes);
        this.depreciation = exposure.depreciation();
        this.notes = notes;
        notes.used("loss/damage-states");
    }

    public Loss inEvent(Damage damage) {
        if (depreciation != null) {
            notes.warn("depreciation-unused", "A single event is priced at the building's full value.");
        }
        return loss(damage, null, consequences.meanLoss(damage.exceedance()), null);
    }

    public Loss overTime(Damage damage, DamageMatrix.Recurrence recurrence, Analysis analysis) {
        double annual = consequences.meanLoss(recurrence.annual());
        Doubles fromTail = recurrence.fromTail();
        double tail = fromTail == null ? 0 : consequences.meanLoss(fromTail);
        if (annual > 0 && tail > NOTABLE_TAIL_SHARE * annual) {
            notes.warn(
                    "extended-tail",
                    Math.round(100 * tail / annual) + "% of the loss comes from beyond the hazard curve's last point.");
        }
        if (depreciation != null) {
            noteDepreciation(depreciation);
        }
        List<Loss.AtReturnPeriod> periods = recurrence.atReturnPeriods().stream()
                .map(at -> new Loss.AtReturnPeriod(
                        at.returnPeriod(), at.shaking(), consequences.meanLoss(at.exceedance())))
                .toList();
        double years =
                ValueOverTime.effectiveYears(depreciation, analysis.yearsOrDefault(), analysis.discountRateOrDefault());
        return loss(damage, annual, annual * years, periods);
    }

    /** The building's expected loss in 50 years, undiscounted, over its value; null if it has no value. */
    public @Nullable Double gradedRatio(DamageMatrix.Recurrence recurrence) {
        double annual = consequences.meanLoss(requireNonNullElse(recurrence.annualOver50Years(), recurrence.annual()));
        return overValue(annual * ValueOverTime.effectiveYears(depreciation, Analysis.GRADING_YEARS, 0));
    }

    private void noteDepreciation(Depreciation given) {
        notes.used("depreciation/" + given.method().label());
        if (given.salvageRate() == null) {
            notes.warn("default-salvage", "Took the salvage rate as 0.");
        }
        if (given.age() == null) {
            notes.warn("default-age", "Took the building as new.");
        } else if (given.age() >= given.life()) {
            notes.warn(
                    "fully-depreciated",
                    "The building is past its life: expected loss and the loss level count only the value that is left.");
        }
    }

    private Loss loss(
            Damage damage, @Nullable Double annual, double expected, @Nullable List<Loss.AtReturnPeriod> periods) {
        return new Loss(
                consequences.currency(),
                consequences.value(),
                annual,
                annual == null ? null : new Loss.ByKind(annual),
                expected,
                overValue(expected),
                periods,
                exceedance(damage));
    }

    /** A step for each state that costs more than the one before: a loss is reached as often as its mildest state. */
    private List<Loss.Step> exceedance(Damage damage) {
        Doubles losses = consequences.building();
        Doubles rates = damage.annualRates();
        List<Loss.Step> steps = new ArrayList<>();
        for (int i = 0; i < damage.exceedance().size(); i++) {
            if (losses.get(i + 1) > losses.get(i)) {
                steps.add(new Loss.Step(
                        losses.get(i + 1),
                        damage.exceedance().get(i),
                        rates == null ? null : Double.valueOf(rates.get(i))));
            }
        }
        return steps;
    }

    private @Nullable Double overValue(double loss) {
        return consequences.value() > 0 ? Double.valueOf(loss / consequences.value()) : null;
    }
}
