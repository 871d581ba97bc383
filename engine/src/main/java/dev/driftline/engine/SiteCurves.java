package dev.driftline.engine;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hazard that a source model gives at one site.
 *
 * @param site with the Vs30 that was used
 * @param curves in the order in which the measures were asked for
 */
public record SiteCurves(Location site, List<Curve> curves, List<Warning> warnings) {

    /**
     * The curve of one measure.
     *
     * @param annualRates how often each level is exceeded; zeros too
     * @param atReturnPeriods the shaking at each return period that was asked for. It does not depend on the levels.
     */
    public record Curve(Measure im, Doubles levels, Doubles annualRates, List<AtReturnPeriod> atReturnPeriods) {}

    /** The level is null where even the weakest shaking is rarer than the return period. */
    public record AtReturnPeriod(
            double returnPeriod, @Nullable Double level) {}

    /** A point of a spectrum. PGA has the period 0. */
    public record Ordinate(double period, @Nullable Double level) {}

    /** The uniform hazard spectrum: the accelerations at one of the return periods asked for, by rising period. */
    public List<Ordinate> spectrum(double returnPeriod) {
        return curves.stream()
                .filter(curve -> curve.im().spectral() || curve.im().equals(Measure.PGA))
                .flatMap(curve -> curve.atReturnPeriods().stream()
                        .filter(at -> at.returnPeriod() == returnPeriod)
                        .map(at ->
                                new Ordinate(curve.im().spectral() ? curve.im().period() : 0, at.level())))
                .sorted(Comparator.comparingDouble(Ordinate::period))
                .toList();
    }
}
