package dev.driftline.loss;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.event.DamageMatrix;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Damage;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Tail;
import dev.driftline.loss.risk.Grades;
import dev.driftline.loss.valuation.Valuation;

/** Prices a building's damage, grades its risk, and finishes its assessment. */
public final class LossStep {

    public Assessment price(DamageMatrix event) {
        Notes notes = new Notes(event.warnings(), event.models());
        Assessment.Builder result = Assessment.done(event.ticket())
                .hazard(event.hazard())
                .fragility(event.fragility())
                .damage(event.damage());
        Damage damage = event.damage();
        DamageMatrix.Recurrence recurrence = event.recurrence();
        Exposure exposure = event.exposure();
        Double lossRatio = null;
        if (damage != null && exposure != null) {
            Valuation valuation = new Valuation(exposure, notes);
            if (recurrence == null) {
                result.loss(valuation.inEvent(damage));
            } else {
                result.loss(valuation.overTime(damage, recurrence, event.analysis()));
                lossRatio = valuation.gradedRatio(recurrence);
            }
        }
        if (recurrence != null) {
            result.analysis(used(event.analysis(), requireNonNull(event.hazard())));
            result.risk(Grades.of(lossRatio, recurrence.collapseIn50Years()));
        }
        return result.notes(notes).build();
    }

    /** The bins drop what lies above their top edge even where the curve itself has no tail to drop. */
    private static Analysis used(Analysis analysis, Shaking hazard) {
        boolean topDropped = hazard.bins() != null && analysis.tailOrDefault() == Tail.DROP;
        return analysis.asUsed(topDropped ? Tail.DROP : requireNonNull(hazard.tail()));
    }
}
