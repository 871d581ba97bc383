package dev.driftline.gateway.reference.hazard;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.Disaggregation;
import dev.driftline.engine.HazardModel;
import dev.driftline.engine.SiteCurves;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The mean hazard that a source model gives at the sites of a {@link HazardQuery}, in their order. */
public record HazardAnswer(
        @Doc("name@hash") String model,
        List<Site> sites,

        @Doc("Absent unless it was asked for, and where even the weakest shaking is rarer than its return period.")
        @Nullable
        Disaggregation disaggregation) {

    private static final Doubles USUAL_RETURN_PERIODS = Doubles.of(95, 475, 975, 2475);
    private static final double DESIGN_RETURN_PERIOD = 475;

    public record Site(
            @Doc("With the Vs30 that was used.") Location location,
            List<SiteCurves.Curve> curves,
            List<UniformSpectrum> spectra,
            List<Warning> warnings) {}

    /** A uniform hazard spectrum: the acceleration of one return period, in g, at each period of vibration. */
    public record UniformSpectrum(double returnPeriod, List<SiteCurves.Ordinate> ordinates) {}

    /** Has the engine work out the answer, on the caller's thread. */
    static HazardAnswer of(String pinned, HazardModel model, HazardQuery query) {
        List<Measure> measures = query.measures() != null ? query.measures() : model.spectrumMeasures();
        Map<Measure, Doubles> levels = new LinkedHashMap<>();
        measures.forEach(im -> levels.put(im, requireNonNullElse(query.levels(), HazardModel.defaultLevels(im))));
        Doubles returnPeriods = requireNonNullElse(query.returnPeriods(), USUAL_RETURN_PERIODS);
        List<Site> sites = model.curves(query.sites(), levels, returnPeriods).stream()
                .map(site -> new Site(
                        site.site(),
                        site.curves(),
                        returnPeriods.stream()
                                .mapToObj(years -> new UniformSpectrum(years, site.spectrum(years)))
                                .toList(),
                        site.warnings()))
                .toList();
        HazardQuery.Disaggregate wanted = query.disaggregate();
        return new HazardAnswer(
                pinned,
                sites,
                wanted == null
                        ? null
                        : model.disaggregate(
                                        query.sites().get(0),
                                        requireNonNullElse(wanted.im(), measures.get(0)),
                                        requireNonNullElse(wanted.returnPeriod(), DESIGN_RETURN_PERIOD))
                                .orElse(null));
    }
}
