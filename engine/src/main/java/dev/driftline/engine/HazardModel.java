package dev.driftline.engine;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.classical.Contributions;
import dev.driftline.engine.internal.hazard.classical.Exceedance;
import dev.driftline.engine.internal.hazard.classical.HazardIntegral;
import dev.driftline.engine.internal.hazard.source.RuptureForecast;
import dev.driftline.engine.internal.hazard.source.TectonicRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A source model, ready to give hazard at any site: curves, the shaking at return periods, and its disaggregation.
 *
 * <p>It is immutable, and many threads may share it. A call runs on the caller's thread, and ends with a {@link
 * java.util.concurrent.CancellationException} if that is interrupted. Every curve is the site's own sum over the
 * ruptures. A model that cannot be used, or a measure that it lacks, is thrown as a {@link Refusal}.
 */
public final class HazardModel {
    private static final Doubles SPECTRUM_PERIODS =
            Doubles.of(0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4);

    /** Ten to a decade, in round figures. */
    private static final Doubles DECADE = Doubles.of(100, 125, 160, 200, 250, 315, 400, 500, 630, 800);

    /** What a model holds. Each row of a table of ruptures counts as a source. */
    public record Summary(int sources, long ruptures, List<String> regions, List<Warning> warnings) {}

    private final RuptureForecast forecast;
    private final HazardIntegral integral;

    private HazardModel(RuptureForecast forecast) {
        this.forecast = forecast;
        integral = new HazardIntegral(forecast);
    }

    /**
     * Checks a model, and counts its ruptures without making them.
     *
     * @throws Refusal with the file and the source at fault
     */
    public static HazardModel of(SourceModel model) {
        return new HazardModel(RuptureForecast.of(model));
    }

    /** As {@link #of(SourceModel)}, and refuses a model with more ruptures than a limit. */
    public static HazardModel of(SourceModel model, long mostRuptures) {
        return new HazardModel(RuptureForecast.of(model, mostRuptures));
    }

    public Summary summary() {
        return new Summary(
                forecast.givenSources(),
                forecast.ruptures(),
                forecast.regions().stream().map(TectonicRegion::name).toList(),
                forecast.warnings());
    }

    /** PGA and the usual periods of a spectrum, as far as every ground-motion model gives them. */
    public List<Measure> spectrumMeasures() {
        return Stream.concat(
                        Stream.of(Measure.PGA),
                        SPECTRUM_PERIODS.stream().mapToObj(period -> new Measure("SA(" + period + ")")))
                .filter(forecast::gives)
                .toList();
    }

    /** Levels that span the shaking that matters to buildings: 0.001 to 10 g, 0.1 to 1,000 cm/s, or MMI 2 to 12. */
    public static Doubles defaultLevels(Measure im) {
        if (im.equals(Measure.MMI)) {
            return Doubles.generate(41, i -> 2 + i / 4.0);
        }
        double divisor = im.equals(Measure.PGV) ? 1e3 : 1e5;
        return Doubles.generate(41, i -> DECADE.get(i % 10) * Math.pow(10, Math.floorDiv(i, 10)) / divisor);
    }

    /**
     * The curves of each site, in their order.
     *
     * @param levels the positive, rising levels of each measure, in the order wanted
     * @param returnPeriods in years
     * @throws Refusal if a ground-motion model lacks a measure, or a figure is out of range
     */
    public List<SiteCurves> curves(List<Location> sites, Map<Measure, Doubles> levels, Doubles returnPeriods) {
        Problems problems = new Problems();
        levels.forEach((im, given) -> {
            Problems at = problems.at("levels").at(im.name());
            at.require(given.stream().allMatch(HazardModel::isPositive), "must be above 0");
            at.requireRising(given);
        });
        problems.at("returnPeriods")
                .require(returnPeriods.stream().allMatch(HazardModel::isPositive), "must be above 0");
        for (int i = 0; i < sites.size() && !problems.full(); i++) {
            check(sites.get(i), problems.at("sites").at(i));
        }
        problems.throwIfAny();
        return sites.stream().map(site -> curves(site, levels, returnPeriods)).toList();
    }

    private SiteCurves curves(Location location, Map<Measure, Doubles> levels, Doubles returnPeriods) {
        Notes notes = new Notes();
        double vs30 = integral.vs30(location, notes);
        HazardIntegral.Site site = integral.at(UnitVector.of(location.lat(), location.lon()), vs30);
        site.note(notes);
        List<SiteCurves.Curve> curves = new ArrayList<>();
        levels.forEach((im, given) -> {
            Exceedance exceedance = site.in(im);
            List<SiteCurves.AtReturnPeriod> shaking = returnPeriods.stream()
                    .mapToObj(period -> new SiteCurves.AtReturnPeriod(period, exceedance.levelAt(1 / period)))
                    .toList();
            curves.add(new SiteCurves.Curve(im, given, exceedance.rates(given), shaking));
        });
        return new SiteCurves(
                new Location(location.lat(), location.lon(), vs30), List.copyOf(curves), notes.warnings());
    }

    /** Empty where even the weakest shaking is rarer than the return period. */
    public Optional<Disaggregation> disaggregate(Location site, Measure im, double returnPeriod) {
        Problems problems = new Problems();
        check(site, problems.at("site"));
        problems.at("returnPeriod").require(isPositive(returnPeriod), "must be above 0");
        problems.throwIfAny();
        UnitVector place = UnitVector.of(site.lat(), site.lon());
        double vs30 = integral.vs30(site, new Notes());
        Double level = integral.at(place, vs30).in(im).levelAt(1 / returnPeriod);
        if (level == null) {
            return Optional.empty();
        }
        // Without scatter the level is a rupture's own median, which rounding must not leave out.
        Contributions parts = new Contributions(integral, place, vs30, im, level * (1 - 1e-6));
        return Optional.of(new Disaggregation(
                im,
                returnPeriod,
                level,
                parts.meanMagnitude(),
                parts.meanDistance(),
                parts.sources().stream()
                        .map(part -> new Disaggregation.SourceShare(
                                part.getKey().id(),
                                part.getKey().name(),
                                part.getKey().region(),
                                part.getValue()))
                        .toList(),
                parts.bins().stream()
                        .map(part -> new Disaggregation.Bin(
                                part.getKey().fromMagnitude(),
                                part.getKey().toMagnitude(),
                                part.getKey().fromDistance(),
                                part.getKey().toDistance(),
                                part.getValue()))
                        .toList()));
    }

    private static void check(Location site, Problems problems) {
        Double vs30 = site.vs30();
        problems.at("lat").require(Math.abs(site.lat()) <= 90, "must be from -90 to 90");
        problems.at("lon").require(Math.abs(site.lon()) <= 180, "must be from -180 to 180");
        problems.at("vs30").require(vs30 == null || (vs30 >= 10 && vs30 <= 10_000), "must be from 10 to 10000");
    }

    private static boolean isPositive(double value) {
        return value > 0 && Double.isFinite(value);
    }
}
