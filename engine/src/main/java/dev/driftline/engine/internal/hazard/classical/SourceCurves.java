package dev.driftline.engine.internal.hazard.classical;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.CurveHazard;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.SourcesHazard;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.contracts.submission.Tail;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.curve.GivenCurve;
import dev.driftline.engine.internal.hazard.curve.NeededMeasures;
import dev.driftline.engine.internal.hazard.curve.SiteCurve;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a building the hazard curves of a source model, one for each measure that it needs. Threads may share it. */
public final class SourceCurves {
    private final HazardIntegral integral;
    private final SiteLattice lattice;

    private SourceCurves(SourceModel model) {
        integral = new HazardIntegral(RuptureForecast.of(model));
        lattice = new SiteLattice(integral);
    }

    /** A model's meshes can be far larger than the model, so they give way when memory is short, and are made again. */
    private static final class Prepared {
        private final SourceModel model;
        private SoftReference<@Nullable SourceCurves> curves = new SoftReference<>(null);

        Prepared(ReferenceData data) {
            model = (SourceModel) data;
        }

        synchronized SourceCurves curves() {
            SourceCurves kept = curves.get();
            if (kept == null) {
                kept = new SourceCurves(model);
                curves = new SoftReference<>(kept);
            }
            return kept;
        }
    }

    /**
     * The building's curves, the one that ranks it first. The hazard's levels are for that one, which is then the site's
     * own sum. A further measure that the model cannot give is left out, and what needs it is then unpriced.
     *
     * @throws Refusal if the model gives none of the building's measures
     */
    public static Map<Measure, SiteCurve> at(
            SourcesHazard hazard, Submission building, References references, Notes notes) {
        SourceCurves curves = references
                .use(ReferenceKind.SOURCE_MODEL, hazard.model(), notes, Prepared.class, Prepared::new)
                .curves();
        return curves.of(hazard, building, curves.measures(hazard, building, references), notes);
    }

    private List<Measure> measures(SourcesHazard hazard, Submission building, References references) {
        Predicate<Measure> given = integral.forecast()::gives;
        List<Measure> needed =
                hazard.im() != null ? List.of(hazard.im()) : NeededMeasures.of(building, references, given);
        if (needed.isEmpty()) {
            throw InvalidInput.at("/hazard/im", "is required, since the structure does not name its measure");
        }
        List<Measure> available = needed.stream().filter(given).toList();
        // With none available, the first is asked for all the same, for a refusal that names the model that lacks it.
        return NeededMeasures.forMethod(available.isEmpty() ? needed.subList(0, 1) : available, building);
    }

    private Map<Measure, SiteCurve> of(SourcesHazard hazard, Submission building, List<Measure> measures, Notes notes) {
        Location location = requireNonNull(building.location());
        double vs30 = integral.vs30(location, notes);
        Tail tail = building.analysisOrDefault().tailOrDefault();
        Doubles levels = hazard.levels();
        Map<Measure, SiteCurve> curves = new LinkedHashMap<>();
        for (Measure im : measures) {
            if (curves.isEmpty() && levels != null) {
                HazardIntegral.Site site = integral.at(UnitVector.of(location.lat(), location.lon()), vs30);
                site.note(notes);
                Exceedance exceedance = site.in(im);
                CurveHazard given = new CurveHazard(im, levels, null, null, exceedance.rates(levels), null);
                curves.put(im, GivenCurve.of(given, tail, notes));
                continue;
            }
            SiteLattice.Curve shared = lattice.at(location.lat(), location.lon(), im, vs30);
            HazardCurve curve = LevelGrid.of(im, integral.resolution()).thinned(shared.lnRates(), tail);
            if (curves.isEmpty()) {
                shared.use().note(vs30, notes);
                if (curve.rates().get(0) == 0) {
                    notes.warn(
                            "quiet-site",
                            "No source of the model shakes the site. Check that the model covers the location.");
                }
            }
            curves.put(im, SiteCurve.of(curve));
        }
        if (curves.containsKey(Measure.MMI)) {
            notes.used("ground-motion/WordenEtAl2012");
        }
        return curves;
    }
}
