package dev.driftline.hazard;

import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.CurveHazard;
import dev.driftline.contracts.submission.Gb18306Hazard;
import dev.driftline.contracts.submission.Hazard;
import dev.driftline.contracts.submission.Method;
import dev.driftline.contracts.submission.PowerLawHazard;
import dev.driftline.contracts.submission.ScenarioHazard;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.hazard.curve.GivenCurve;
import dev.driftline.hazard.curve.PowerLawCurve;
import dev.driftline.hazard.curve.SiteCurve;
import dev.driftline.hazard.intensity.IntensityBins;
import dev.driftline.hazard.zoning.ZoningMap;

/** Turns a submission into its site's hazard. */
public final class HazardStep {
    private final ZoningMap zoningMap = ZoningMap.load();

    public SiteHazard assess(Ticket ticket, Submission submission) {
        Notes notes = new Notes();
        Analysis analysis = submission.analysisOrDefault();
        Hazard hazard = submission.hazard();
        Shaking shaking = hazard == null ? null : shaking(hazard, analysis, notes);
        return new SiteHazard(
                ticket,
                shaking,
                submission.structure(),
                submission.exposure(),
                submission.retrofit(),
                analysis,
                notes.warnings(),
                notes.models());
    }

    private Shaking shaking(Hazard hazard, Analysis analysis, Notes notes) {
        if (hazard instanceof ScenarioHazard scenario) {
            notes.used("hazard/scenario");
            return Shaking.event(scenario.im(), scenario.median(), scenario.beta());
        }
        SiteCurve site = curve(hazard, analysis, notes);
        boolean binned = analysis.methodOrDefault() == Method.INTENSITY_BINS;
        return Shaking.of(hazard.measure(), site.points(), binned ? IntensityBins.of(site, analysis, notes) : null);
    }

    private SiteCurve curve(Hazard hazard, Analysis analysis, Notes notes) {
        if (hazard instanceof CurveHazard given) {
            notes.used("hazard/curve");
            return GivenCurve.of(given, analysis.tailOrDefault(), notes);
        } else if (hazard instanceof PowerLawHazard law) {
            notes.used("hazard/power-law");
            return PowerLawCurve.of(law, analysis, notes);
        } else if (hazard instanceof Gb18306Hazard site) {
            notes.used("hazard/gb18306");
            return zoningMap.curve(site, analysis.tailOrDefault(), notes);
        }
        throw new IllegalStateException("No method for " + hazard.getClass().getSimpleName());
    }
}
