package dev.driftline.engine.internal.hazard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.event.Excitation;
import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.reference.FixedReferences;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Shaking;
import dev.driftline.contracts.submission.Analysis;
import dev.driftline.contracts.submission.ChinaIntensityHazard;
import dev.driftline.contracts.submission.CurveHazard;
import dev.driftline.contracts.submission.Gb18306Hazard;
import dev.driftline.contracts.submission.Hazard;
import dev.driftline.contracts.submission.MapHazard;
import dev.driftline.contracts.submission.Method;
import dev.driftline.contracts.submission.Ntc2008Hazard;
import dev.driftline.contracts.submission.PowerLawHazard;
import dev.driftline.contracts.submission.RecordHazard;
import dev.driftline.contracts.submission.ScenarioHazard;
import dev.driftline.contracts.submission.SourcesHazard;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.hazard.classical.SourceCurves;
import dev.driftline.engine.internal.hazard.curve.GivenCurve;
import dev.driftline.engine.internal.hazard.curve.PowerLawCurve;
import dev.driftline.engine.internal.hazard.curve.SiteCurve;
import dev.driftline.engine.internal.hazard.intensity.FortificationZone;
import dev.driftline.engine.internal.hazard.intensity.IntensityBins;
import dev.driftline.engine.internal.hazard.map.MapCurves;
import dev.driftline.engine.internal.hazard.ntc.AssumedSpectra;
import dev.driftline.engine.internal.hazard.ntc.ItalianSite;
import dev.driftline.engine.internal.hazard.recorded.RecordedShaking;
import dev.driftline.engine.internal.hazard.scenario.ScenarioShaking;
import dev.driftline.engine.internal.hazard.zoning.ZoningMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first step of an assessment: turns a valid submission into its site's hazard, as a curve or as one event.
 *
 * <p>It runs on the caller's thread, and many threads may share it. A hazard that cannot be worked out throws a {@code
 * Refusal}, whose code and detail are meant for the user.
 */
public final class HazardStep {
    private final ZoningMap zoningMap = ZoningMap.load();

    /** For a submission that names no upload. */
    public SiteHazard assess(Ticket ticket, Submission submission) {
        return assess(ticket, submission, FixedReferences.NONE);
    }

    public SiteHazard assess(Ticket ticket, Submission submission, References references) {
        Notes notes = new Notes(requireNonNullElse(submission.notes(), List.of()), List.of());
        Analysis analysis = submission.analysisOrDefault();
        Hazard hazard = submission.hazard();
        ItalianSite italian = hazard instanceof Ntc2008Hazard code
                ? ItalianSite.of(code, submission.location(), references, notes)
                : null;
        Shaking shaking = null;
        if (italian != null) {
            shaking = shaking(Measure.PGA, italian.curve(submission, notes), analysis, notes)
                    .with(italian.parameters());
        } else if (hazard instanceof MapHazard map) {
            notes.used("hazard/map");
            shaking = inMeasures(MapCurves.at(map, submission, references, notes), analysis, notes);
        } else if (hazard instanceof SourcesHazard sources) {
            notes.used("hazard/sources");
            shaking = inMeasures(SourceCurves.at(sources, submission, references, notes), analysis, notes);
            shaking = sources.levels() == null ? shaking : shaking.withZerosUpTo(sources.levels());
        } else if (hazard != null) {
            shaking = shaking(hazard, analysis, references, notes);
        }
        Excitation excitation = submission.simulates() ? excitation(submission, italian, notes) : null;
        return new SiteHazard(
                ticket,
                shaking,
                submission.structure(),
                submission.completeExposure(),
                submission.retrofit(),
                analysis,
                notes.warnings(),
                notes.models(),
                excitation);
    }

    private static Shaking inMeasures(Map<Measure, SiteCurve> byMeasure, Analysis analysis, Notes notes) {
        List<Map.Entry<Measure, SiteCurve>> curves = List.copyOf(byMeasure.entrySet());
        List<Shaking.OtherMeasure> others = new ArrayList<>();
        for (Map.Entry<Measure, SiteCurve> other : curves.subList(1, curves.size())) {
            HazardCurve points = other.getValue().points();
            others.add(new Shaking.OtherMeasure(other.getKey(), points.levels(), points.rates(), points.tail()));
        }
        return shaking(curves.get(0).getKey(), curves.get(0).getValue(), analysis, notes)
                .withOtherMeasures(others);
    }

    private static Excitation excitation(Submission submission, @Nullable ItalianSite italian, Notes notes) {
        return italian != null
                ? new Excitation(italian.spectra(), true, null)
                : new Excitation(
                        AssumedSpectra.at(submission.location(), notes),
                        false,
                        submission.hazard() instanceof RecordHazard given ? given : null);
    }

    private Shaking shaking(Hazard hazard, Analysis analysis, References references, Notes notes) {
        if (hazard instanceof ScenarioHazard scenario) {
            return ScenarioShaking.of(scenario, notes);
        } else if (hazard instanceof RecordHazard given) {
            return RecordedShaking.of(given, references, notes);
        }
        return shaking(requireNonNull(hazard.measure()), curve(hazard, analysis, notes), analysis, notes);
    }

    private static Shaking shaking(Measure im, SiteCurve site, Analysis analysis, Notes notes) {
        boolean binned = analysis.methodOrDefault() == Method.INTENSITY_BINS;
        return Shaking.of(im, site.points(), binned ? IntensityBins.of(site, analysis, notes) : null);
    }

    private SiteCurve curve(Hazard hazard, Analysis analysis, Notes notes) {
        if (hazard instanceof CurveHazard given) {
            notes.used("hazard/curve");
            return GivenCurve.of(given, analysis.tailOrDefault(), notes);
        } else if (hazard instanceof PowerLawHazard law) {
            notes.used("hazard/power-law");
            return PowerLawCurve.of(law, analysis, notes);
        } else if (hazard instanceof ChinaIntensityHazard zone) {
            notes.used("hazard/china-intensity");
            return new FortificationZone(zone.basicIntensity()).curve(analysis.tailOrDefault(), notes);
        } else if (hazard instanceof Gb18306Hazard site) {
            notes.used("hazard/gb18306");
            return zoningMap.curve(site, analysis.tailOrDefault(), notes);
        }
        throw new IllegalStateException("No method for " + hazard.getClass().getSimpleName());
    }
}
