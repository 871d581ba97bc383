package dev.driftline.fragility;

import dev.driftline.contracts.event.DamageMatrix;
import dev.driftline.contracts.event.FragilityFunction;
import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.submission.DemandStructure;
import dev.driftline.contracts.submission.IdaStructure;
import dev.driftline.contracts.submission.LognormalStructure;
import dev.driftline.contracts.submission.MatrixStructure;
import dev.driftline.contracts.submission.Structure;
import dev.driftline.fragility.damage.DamageAnalysis;
import dev.driftline.fragility.damage.DamageStates;
import dev.driftline.fragility.structure.DriftFragility;
import dev.driftline.fragility.structure.GivenMatrix;
import java.util.List;

/** Turns a structure into its fragility, and that and the site's hazard into damage. */
public final class FragilityStep {

    /** The two events that one site hazard gives. */
    public record Output(FragilityFunction function, DamageMatrix damage) {}

    public Output assess(SiteHazard site) {
        Notes notes = new Notes(site.warnings(), site.models());
        Fragility fragility = fragility(site.structure(), notes);
        Shaking hazard = site.hazard();
        DamageAnalysis.Result result =
                hazard == null ? null : DamageAnalysis.of(fragility, hazard, site.analysis(), notes);
        return new Output(
                new FragilityFunction(site.ticket(), fragility.withoutPoints()),
                new DamageMatrix(
                        site.ticket(),
                        hazard,
                        fragility,
                        result == null ? null : result.damage(),
                        result == null ? null : result.recurrence(),
                        site.exposure(),
                        site.analysis(),
                        notes.warnings(),
                        notes.models()));
    }

    private static Fragility fragility(Structure structure, Notes notes) {
        List<String> states = DamageStates.names(structure.limitStates());
        if (structure instanceof LognormalStructure given) {
            notes.used("fragility/lognormal");
            return Fragility.lognormal(given.im(), states, given.medians(), given.betas(), null);
        } else if (structure instanceof IdaStructure ida) {
            notes.used("fragility/ida");
            return DriftFragility.of(ida, states, notes);
        } else if (structure instanceof DemandStructure demand) {
            notes.used("fragility/demand");
            return DriftFragility.of(demand, states, notes);
        } else if (structure instanceof MatrixStructure matrix) {
            notes.used("fragility/matrix");
            return GivenMatrix.of(matrix, states, notes);
        }
        throw new IllegalStateException("No method for " + structure.getClass().getSimpleName());
    }
}
