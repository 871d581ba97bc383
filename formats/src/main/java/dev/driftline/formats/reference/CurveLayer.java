package dev.driftline.formats.reference;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.CurveMap;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the hazard curves of one measure, and checks them, whatever file they come from. A bad site is set aside with
 * a warning. If most sites are bad the file is refused, since the rest are then likely to be misread too.
 */
final class CurveLayer {
    private static final int MOST_LEVELS = 500;

    /** Curves that were averaged in single precision rise by this share here and there, where they are flat. */
    private static final double ROUNDING = 1e-6;

    private final Measure im;
    private final double years;
    private final Doubles levels;
    private final ReadContext context;
    private final DoubleStream.Builder lons = DoubleStream.builder();
    private final DoubleStream.Builder lats = DoubleStream.builder();
    private final DoubleStream.Builder poes = DoubleStream.builder();
    private final List<CurveMap.SetAside> setAside = new ArrayList<>();

    /** The period is the one that the file gives, if it does. */
    CurveLayer(Measure im, @Nullable Double years, Doubles levels, ReadContext context) {
        this.im = im;
        this.years = ReadOptions.fromFileOrOption(
                "years",
                context.options().years(),
                years,
                "The file does not say what period its probabilities cover (investigation_time). Give it with the"
                        + " option 'years'.");
        this.levels = levels;
        this.context = context;
        if (this.years < 0.001 || this.years > 1e6) {
            throw new UnreadableFile("The investigation time must be 0.001 to 1000000 years, not " + this.years + ".");
        }
        if (levels.size() < 2 || levels.size() > MOST_LEVELS || !areLevels(levels)) {
            throw new UnreadableFile(
                    "A hazard curve needs 2 to " + MOST_LEVELS + " levels that rise from 0 or more, but the file's are "
                            + Problems.quote(levels.toString()) + ".");
        }
    }

    /** Whether these can be levels of shaking: rising, and not negative or absurd. */
    static boolean areLevels(Doubles levels) {
        return levels.size() > 0
                && levels.get(0) >= 0
                && levels.last() <= 1e6
                && IntStream.range(1, levels.size()).allMatch(i -> levels.get(i) > levels.get(i - 1));
    }

    /**
     * Adds a site, or sets it aside if its position or its curve is bad.
     *
     * @param fault makes the refusal that names the site's place in the file
     * @param ofOneSite the refusals that concern this site alone; any other refuses the file
     */
    <E extends Refusal> void add(
            Supplier<Doubles> lonLat, Supplier<Doubles> curve, Function<String, E> fault, Class<E> ofOneSite) {
        Doubles position = null;
        try {
            position = onTheGlobe(lonLat.get(), fault);
            double[] falling = falling(curve.get(), fault);
            context.count(falling.length + 2L);
            DoubleStream.of(falling).forEach(poes);
            lons.add(position.get(0));
            lats.add(position.get(1));
        } catch (Refusal e) {
            if (!ofOneSite.isInstance(e)) {
                throw e;
            }
            String reason = e.detail().endsWith(".") ? e.detail() : e.detail() + ".";
            context.countNamed(reason, 0);
            setAside.add(
                    position == null
                            ? new CurveMap.SetAside(null, null, reason)
                            : new CurveMap.SetAside(position.get(0), position.get(1), reason));
        }
    }

    private static Doubles onTheGlobe(Doubles lonLat, Function<String, ? extends Refusal> fault) {
        if (lonLat.size() < 2) {
            throw fault.apply("must have a longitude and a latitude");
        }
        double lon = lonLat.get(0);
        double lat = lonLat.get(1);
        if (Math.abs(lat) > 90 || lon < -180 || lon > 360) {
            throw fault.apply("is at longitude " + lon + " and latitude " + lat + ", which is not on the globe");
        }
        return lonLat;
    }

    private double[] falling(Doubles curve, Function<String, ? extends Refusal> fault) {
        if (curve.size() != levels.size()) {
            throw fault.apply("has " + curve.size() + " probabilities for " + levels.size() + " levels");
        }
        double[] falling = new double[curve.size()];
        double before = 1;
        for (int i = 0; i < curve.size(); i++) {
            double poe = curve.get(i);
            if (poe < 0 || poe > 1) {
                throw fault.apply("has " + poe + " at level " + levels.get(i) + ", which is no probability");
            } else if (poe > before * (1 + ROUNDING)) {
                throw fault.apply("has a probability that rises, from " + before + " to " + poe + " at level "
                        + levels.get(i) + ": stronger shaking is rarer");
            }
            before = Math.min(before, poe);
            falling[i] = before;
        }
        return falling;
    }

    CurveMap.Layer build() {
        CurveMap.Layer layer = new CurveMap.Layer(
                im, years, levels, of(lons), of(lats), of(poes), setAside.isEmpty() ? null : List.copyOf(setAside));
        if (setAside.size() > layer.sites()) {
            throw new UnreadableFile(setAside.get(0).reason() + " In all, " + setAside.size() + " of the file's "
                    + (setAside.size() + layer.sites()) + " sites cannot be used.");
        } else if (layer.sites() == 0) {
            throw new UnreadableFile("The file has no site's curve for " + im + ".");
        }
        requireOneCurveEach(layer);
        context.warnOfEach(
                "site-set-aside",
                setAside.stream()
                        .map(site -> "A site's " + im + " curve was set aside. " + site.reason())
                        .toList());
        return layer;
    }

    private static void requireOneCurveEach(CurveMap.Layer layer) {
        Comparator<Integer> byPlace =
                Comparator.comparingDouble(layer.lons()::get).thenComparingDouble(layer.lats()::get);
        List<Integer> sites =
                IntStream.range(0, layer.sites()).boxed().sorted(byPlace).toList();
        for (int i = 1; i < sites.size(); i++) {
            int first = sites.get(i - 1);
            int second = sites.get(i);
            if (byPlace.compare(first, second) == 0 && !layer.poesAt(first).equals(layer.poesAt(second))) {
                throw new UnreadableFile("Sites " + (first + 1) + " and " + (second + 1) + " are both at longitude "
                        + layer.lons().get(first) + ", latitude " + layer.lats().get(first)
                        + ", with different curves. Keep one.");
            }
        }
    }

    private static Doubles of(DoubleStream.Builder numbers) {
        return Doubles.of(numbers.build().toArray());
    }
}
