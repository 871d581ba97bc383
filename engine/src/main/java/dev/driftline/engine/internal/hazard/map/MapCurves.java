package dev.driftline.engine.internal.hazard.map;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.CurveMap;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.result.HazardCurve;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.CurveHazard;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.MapHazard;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.hazard.curve.GivenCurve;
import dev.driftline.engine.internal.hazard.curve.NeededMeasures;
import dev.driftline.engine.internal.hazard.curve.SiteCurve;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives a building the hazard curves of the nearest site of an uploaded map, one for each measure that it needs. */
public final class MapCurves {
    /** Lets a maxDistance of 0 take the building's own site, despite rounding. */
    static final double ROUNDING_KM = 1e-6;

    private record Indexed(CurveMap.Layer layer, SiteIndex sites, SetAsideSites setAside) {}

    private final Map<Measure, Indexed> layers = new LinkedHashMap<>();

    private final MappedMeasures measures;

    private MapCurves(CurveMap map) {
        measures =
                new MappedMeasures(map.layers().stream().map(CurveMap.Layer::im).toList());
        CurveMap.Layer before = null;
        SiteIndex sites = null;
        for (CurveMap.Layer layer : map.layers()) {
            if (before == null
                    || !before.lons().equals(layer.lons())
                    || !before.lats().equals(layer.lats())) {
                sites = new SiteIndex(layer.lats(), layer.lons());
            }
            layers.put(layer.im(), new Indexed(layer, requireNonNull(sites), new SetAsideSites(layer)));
            before = layer;
        }
    }

    /**
     * The building's curves, the one that ranks it first. A further measure that the map cannot give is left out, and what
     * needs it is then unpriced.
     *
     * @throws Refusal if the map has none of the building's measures, or no usable curve near enough in the first that it has
     */
    public static Map<Measure, SiteCurve> at(
            MapHazard hazard, Submission building, References references, Notes notes) {

        MapCurves map = references.use(ReferenceKind.HAZARD_MAP, hazard.map(), notes, MapCurves.class, data -> {
            if (data instanceof CurveMap curves) {
                return new MapCurves(curves);
            }
            throw new Refusal(
                    "wrong-map",
                    "The hazard map is Italy's grid, which needs a soil and a topography. Use it with the"
                            + " hazard type 'ntc2008'.");
        });
        List<Measure> needed = hazard.im() != null ? List.of(hazard.im()) : map.measuresOf(building, references);
        List<Measure> given = needed.stream().filter(map.measures::gives).toList();
        if (given.isEmpty()) {
            throw new Refusal(
                    "measure-not-mapped",
                    "The hazard map " + nameOf(hazard) + " has curves for " + map.layers.keySet()
                            + (needed.isEmpty()
                                    ? ". Choose one with hazard.im."
                                    : ", but the building needs " + needed.get(0) + "."));
        }
        given = NeededMeasures.forMethod(given, building);
        notes.used("hazard/curve");
        Map<Measure, SiteCurve> curves = new LinkedHashMap<>();
        for (Measure im : given) {
            try {
                curves.put(im, map.curveIn(im, hazard, building, notes));
            } catch (Refusal e) {
                if (curves.isEmpty()) {
                    throw e;
                }
                notes.warn(e.code(), "The curve in " + im + " is left out. " + e.detail());
            }
        }
        return curves;
    }

    private SiteCurve curveIn(Measure im, MapHazard hazard, Submission building, Notes notes) {
        MappedMeasures.Between between = layers.containsKey(im) ? null : measures.around(im);
        if (between == null) {
            return ofLayer(im, hazard, building, notes);
        }
        HazardCurve shorter =
                ofLayer(between.shorter(), hazard, building, notes).points();
        HazardCurve longer = ofLayer(between.longer(), hazard, building, notes).points();
        notes.warn(
                "period-interpolated",
                "The map has no curves in " + im + ", so they were interpolated between " + between.shorter() + " and "
                        + between.longer() + ".");
        return SiteCurve.of(InterpolatedCurve.between(shorter, longer, between.share()));
    }

    private SiteCurve ofLayer(Measure im, MapHazard hazard, Submission building, Notes notes) {
        Indexed indexed = requireNonNull(layers.get(im));
        Notes own = new Notes();
        Location location = requireNonNull(building.location());
        SiteIndex.Match nearest = indexed.sites().nearest(location.lat(), location.lon());
        indexed.setAside().check(location, nearest.kilometres(), hazard.maxDistanceOrDefault(), own);
        if (nearest.kilometres() > hazard.maxDistanceOrDefault() + ROUNDING_KM) {
            throw new Refusal(
                    "off-the-map",
                    "The building is off the hazard map " + nameOf(hazard) + ": the nearest site is "
                            + Math.ceil(nearest.kilometres() * 10) / 10 + " km away, and maxDistance is "
                            + hazard.maxDistanceOrDefault() + " km.");
        }
        SiteCurve curve = GivenCurve.of(
                curve(indexed.layer(), nearest.site()),
                building.analysisOrDefault().tailOrDefault(),
                own);
        notes.addNewWarnings(own);
        return curve;
    }

    /** Where a structure cannot say, the map's only measure is taken, and fragility-service compares the two. */
    private List<Measure> measuresOf(Submission building, References references) {
        List<Measure> needed = NeededMeasures.of(building, references, measures::gives);
        return needed.isEmpty() && layers.size() == 1 ? List.copyOf(layers.keySet()) : needed;
    }

    private static String nameOf(MapHazard hazard) {
        return Problems.quote(ReferenceName.parse(hazard.map()).name());
    }

    private static CurveHazard curve(CurveMap.Layer layer, int site) {
        CurveHazard curve = new CurveHazard(layer.im(), layer.levels(), layer.poesAt(site), layer.years(), null, null);
        Problems problems = new Problems();
        curve.check(problems);
        if (!problems.none()) {
            throw new Refusal(
                    "unusable-curve",
                    "The curve of the map's site at longitude " + layer.lons().get(site) + ", latitude "
                            + layer.lats().get(site) + " has fewer than two points with a probability below 1 at a"
                            + " level above 0. Compute it for a shorter time, or to stronger shaking.");
        }
        return curve;
    }
}
