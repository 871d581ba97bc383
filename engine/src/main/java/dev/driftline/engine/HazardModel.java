package dev.driftline.engine;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A source model, ready to give hazard at any site. Many threads may share it. */
@SuppressWarnings("DoNotCallSuggester")
public final class HazardModel {
    /** What a model holds. Each row of a table of ruptures counts as a source. */
    public record Summary(int sources, long ruptures, List<String> regions, List<Warning> warnings) {}

    private HazardModel() {}

    /**
     * Checks a model, and counts its ruptures without making them.
     *
     * @throws Refusal with the file and the source at fault
     */
    public static HazardModel of(SourceModel model) {
        return new HazardModel();
    }

    public Summary summary() {
        throw new UnsupportedOperationException();
    }

    /** PGA and the usual periods of a spectrum, as far as every ground-motion model gives them. */
    public List<Measure> spectrumMeasures() {
        throw new UnsupportedOperationException();
    }

    /** Levels that span the shaking that matters to buildings, the same for every site. */
    public static Doubles defaultLevels(Measure im) {
        throw new UnsupportedOperationException();
    }

    /**
     * The curves of each site, in their order. The work is spread over every core.
     *
     * @param levels the rising levels of each measure, in the order wanted
     * @throws Refusal if a ground-motion model lacks a measure
     */
    public List<SiteCurves> curves(List<Location> sites, Map<Measure, Doubles> levels, Doubles returnPeriods) {
        throw new UnsupportedOperationException();
    }

    /** Empty where even the weakest shaking is rarer than the return period. */
    public Optional<Disaggregation> disaggregate(Location site, Measure im, double returnPeriod) {
        throw new UnsupportedOperationException();
    }
}
