package dev.driftline.contracts.event;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Internal;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.result.UploadedModel;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Method;
import dev.driftline.contracts.submission.Retrofit;
import dev.driftline.contracts.submission.SourcesHazard;
import dev.driftline.contracts.submission.Structure;
import dev.driftline.contracts.submission.Submission;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What hazard-service hands on: the site's hazard, and the parts of the submission that later stages need. */
@Internal
public record SiteHazard(
        Ticket ticket,
        @Nullable Shaking hazard,
        Structure structure,
        @Nullable Exposure exposure,
        @Nullable Retrofit retrofit,
        Analysis analysis,
        List<Warning> warnings,
        List<String> models,
        @Doc("For a simulated structure.") @Nullable Excitation excitation,

        @Doc("On the source-hazards topic only: the hazard that is still to be computed.") @Nullable
        SourcesHazard pending)
        implements Ticketed {

    /** The curve evaluations of a default Monte Carlo run, which takes milliseconds. */
    private static final long MOST_QUICK_WORK = 200_000;

    public SiteHazard {
        requireNonNull(ticket, "ticket");
        requireNonNull(structure, "structure");
        requireNonNull(analysis, "analysis");
        requireNonNull(warnings, "warnings");
        requireNonNull(models, "models");
    }

    /** The event of a building whose hazard is known. */
    public SiteHazard(
            Ticket ticket,
            @Nullable Shaking hazard,
            Structure structure,
            @Nullable Exposure exposure,
            @Nullable Retrofit retrofit,
            Analysis analysis,
            List<Warning> warnings,
            List<String> models,
            @Nullable Excitation excitation) {
        this(ticket, hazard, structure, exposure, retrofit, analysis, warnings, models, excitation, null);
    }

    /** The event of a structure that is not simulated. */
    public SiteHazard(
            Ticket ticket,
            @Nullable Shaking hazard,
            Structure structure,
            @Nullable Exposure exposure,
            @Nullable Retrofit retrofit,
            Analysis analysis,
            List<Warning> warnings,
            List<String> models) {
        this(ticket, hazard, structure, exposure, retrofit, analysis, warnings, models, null);
    }

    /** Whether the work is long enough to hold up other submissions, and so belongs on the simulations topic. */
    public boolean slow() {
        Structure other = retrofit == null ? null : retrofit.structure();
        if (structure.simulated() || (other != null && other.simulated())) {
            return true;
        }
        long curves = structure.curves() + (other == null ? 0L : other.curves());
        return analysis.methodOrDefault() == Method.MONTE_CARLO
                && curves * analysis.samplesOrDefault() > MOST_QUICK_WORK;
    }

    /**
     * Applies the rules that a submission cannot be held to until its hazard and fragility are known.
     *
     * @param assessed this event's structure, or its retrofit's
     * @throws InvalidInput if the hazard has none of the fragility's measures, or the exposure's lists do not fit the damage states
     */
    public void requireFits(Structure assessed, Fragility fragility) {
        Problems problems = new Problems();
        Problems owner = assessed.equals(structure) ? problems : problems.at("retrofit");
        UploadedModel uploaded = fragility.uploaded();
        if (hazard != null
                && (uploaded == null || uploaded.measures().stream().allMatch(im -> hazard.in(im) == null))) {
            Submission.checkMeasures(hazard.im(), fragility.im(), assessed, owner.at("structure"));
        }
        if (exposure != null && assessed.limitStates() == null && !UploadedModel.areLayers(fragility.states())) {
            exposure.checkLists(fragility.states().size() - 1, problems.at("exposure"));
        }
        problems.throwIfAny();
    }
}
