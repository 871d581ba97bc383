package dev.driftline.contracts.event;

import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Structure;
import org.jspecify.annotations.Nullable;

/** What hazard-service hands on: the site's hazard, and the parts of the submission that later stages need. */
public record SiteHazard(
        Ticket ticket, Structure structure, @Nullable Exposure exposure, Analysis analysis) implements Ticketed {}
