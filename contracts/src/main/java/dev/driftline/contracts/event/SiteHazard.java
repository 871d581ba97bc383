package dev.driftline.contracts.event;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Structure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What hazard-service hands on: the site's hazard, and the parts of the submission that later stages need. */
public record SiteHazard(
        Ticket ticket,
        @Nullable Shaking hazard,
        Structure structure,
        @Nullable Exposure exposure,
        Analysis analysis,
        List<Warning> warnings,
        List<String> models)
        implements Ticketed {

    public SiteHazard {
        requireNonNull(ticket, "ticket");
        requireNonNull(structure, "structure");
        requireNonNull(analysis, "analysis");
        requireNonNull(warnings, "warnings");
        requireNonNull(models, "models");
    }
}
