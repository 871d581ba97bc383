package dev.driftline.engine.internal.earthquake.steps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reassessment.Caveat;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.Lattice;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotion;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import dev.driftline.engine.internal.hazard.shakemap.MapShaking;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first step of an earthquake: gives each building of a batch its shaking in each measure of its model, from the
 * ShakeMap, or from the source until there is one.
 *
 * <p>It runs on the caller's thread, and many threads may share it. A building that lies outside the shaking, or whose
 * first measure is missing or void, is excluded with that reason, and the rest go on.
 */
public final class ShakingStep {
    public EarthquakeBatch shake(EarthquakeBatch batch) {
        Sites sites = new Sites(batch);
        if (batch.map() != null) {
            MapShaking map = new MapShaking(batch.map(), requireNonNullElse(batch.mapMeasures(), List.of()));
            sites.located().forEach(i -> fromMap(map, sites, i));
            return sites.finish(List.of());
        }
        SourceShaking source = new SourceShaking(requireNonNull(batch.source(), "source"));
        sites.located().forEach(i -> fromSource(source, sites, i));
        return sites.finish(source.warnings());
    }

    private static void fromMap(MapShaking map, Sites sites, int i) {
        BuildingColumns buildings = sites.batch.buildings();
        Lattice.Square square = map.squareAt(buildings.figure(i, Figure.LAT), buildings.figure(i, Figure.LON));
        if (square == null) {
            sites.excluded.exclude(i, Exclusions.OUTSIDE);
            return;
        }
        List<Measure> measures = sites.measures(i);
        for (int m = 0; m < measures.size(); m++) {
            Measure im = measures.get(m);
            MapShaking.Reading reading =
                    map.field(im).map(field -> field.at(square)).orElse(null);
            if (reading == null) {
                sites.lack(i, m, missing("The ShakeMap", im));
            } else if (Double.isNaN(reading.motion().median())) {
                sites.lack(
                        i,
                        m,
                        new Warning(
                                "shaking-void",
                                "The ShakeMap has an impossible value beside the building, so its " + im
                                        + " is not known."));
            } else {
                sites.set(i, m, reading.motion(), reading.caveats());
            }
        }
    }

    private static void fromSource(SourceShaking source, Sites sites, int i) {
        BuildingColumns buildings = sites.batch.buildings();
        double km = source.distance(buildings.figure(i, Figure.LAT), buildings.figure(i, Figure.LON));
        if (Double.isNaN(km)) {
            sites.excluded.exclude(i, Exclusions.OUTSIDE);
            return;
        }
        Double vs30 = buildings.optional(i, Figure.VS30);
        int caveats = source.caveats(km, vs30);
        List<Measure> measures = sites.measures(i);
        for (int m = 0; m < measures.size(); m++) {
            GroundMotion motion = source.at(measures.get(m), km, vs30).orElse(null);
            if (motion == null) {
                sites.lack(i, m, missing(source.model().name(), measures.get(m)));
            } else {
                sites.set(i, m, motion, caveats);
            }
        }
    }

    private static Warning missing(String what, Measure im) {
        return new Warning("measure-missing", what + " gives no " + im + ", which the building's fragility needs.");
    }

    /** A batch's columns, as they are filled. */
    private static final class Sites {
        private final EarthquakeBatch batch;
        private final Exclusions.Editor excluded;
        private final List<List<Measure>> measuresByModel;
        private final double[] medians;
        private final double[] sigmas;
        private final double[] caveats;
        private final int othersEach;
        private final double[] others;

        Sites(EarthquakeBatch batch) {
            this.batch = batch;
            excluded = batch.exclusions().edit();
            measuresByModel = batch.buildings().models().stream()
                    .map(SharedModel::measures)
                    .toList();
            medians = new double[batch.buildings().size()];
            sigmas = new double[medians.length];
            caveats = new double[medians.length];
            othersEach =
                    2 * (measuresByModel.stream().mapToInt(List::size).max().orElse(1) - 1);
            others = new double[medians.length * othersEach];
        }

        /** Includes excluded buildings, so that one outside the shaking counts as outside rather than as not assessed. */
        IntStream located() {
            return IntStream.range(0, medians.length)
                    .filter(i -> !Double.isNaN(batch.buildings().figure(i, Figure.LAT)));
        }

        /** None for a building that is excluded. */
        List<Measure> measures(int i) {
            return excluded.excluded(i)
                    ? List.of()
                    : measuresByModel.get(batch.buildings().modelPlace(i));
        }

        void set(int i, int measure, GroundMotion motion, int caveatBits) {
            if (!Double.isFinite(motion.median() + motion.sigma())) {
                excluded.exclude(i, Exclusions.NOT_FINITE);
            }
            if (measure == 0) {
                medians[i] = motion.median();
                sigmas[i] = motion.sigma();
            } else {
                others[i * othersEach + 2 * (measure - 1)] = motion.median();
                others[i * othersEach + 2 * (measure - 1) + 1] = motion.sigma();
            }
            caveats[i] = (int) caveats[i] | caveatBits;
        }

        /** Only the first measure is sure to be needed for ranking. The later steps judge the lack of any other. */
        void lack(int i, int measure, Warning reason) {
            if (measure == 0) {
                excluded.exclude(i, reason);
            } else {
                others[i * othersEach + 2 * (measure - 1)] = Double.NaN;
                caveats[i] = (int) caveats[i] | Caveat.MEASURE_LACKING.bit();
            }
        }

        EarthquakeBatch finish(List<Warning> warnings) {
            return batch.shaken(
                    excluded.finish(),
                    new EarthquakeBatch.ShakingColumns(
                            Packed.of(medians),
                            Packed.of(sigmas),
                            Packed.of(caveats),
                            warnings,
                            othersEach == 0 ? null : Packed.of(others)));
        }
    }
}
