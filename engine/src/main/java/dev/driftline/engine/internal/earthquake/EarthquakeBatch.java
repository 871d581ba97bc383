package dev.driftline.engine.internal.earthquake;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.DayPeriod;
import dev.driftline.contracts.reassessment.Caveat;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.MapPiece;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Up to a few thousand buildings on their way through an earthquake's topics. Each service adds its section, and may
 * exclude buildings; a section's figures mean nothing for a building that is excluded.
 */
@Doc("A batch of buildings under one earthquake. Columns of numbers are Base64 of little-endian doubles.")
public record EarthquakeBatch(
        @Doc("One pass over the portfolios, under one version of an earthquake.")
        long run,

        @Doc("The batch's number within the run.") int number,
        BuildingColumns buildings,
        Exclusions exclusions,

        @Doc("For hazard-service, before any ShakeMap.") @Nullable
        Earthquake source,

        @Doc("For hazard-service.") @Nullable MapPiece map,
        @Doc("From hazard-service.") @Nullable ShakingColumns shaking,
        @Doc("From fragility-service.") @Nullable DamageColumns damage,
        @Doc("From loss-service.") @Nullable LossColumns losses,

        @Doc("Whose occupants count. Without it, the mean number does.") @Nullable
        DayPeriod period,

        @Doc("For hazard-service: the measures of the whole map. Without them, no period is interpolated.") @Nullable
        List<Measure> mapMeasures,

        @Doc("For fragility-service: what observations say of the buildings.") @Nullable
        CorrectionColumns corrections) {

    public EarthquakeBatch {
        requireNonNull(buildings, "buildings");
        requireNonNull(exclusions, "exclusions");
    }

    /** What shakes a batch's buildings: a source, or else a piece of a map that has these measures. */
    public record Cause(
            @Nullable Earthquake source,
            @Nullable MapPiece map,
            @Nullable List<Measure> mapMeasures,
            @Nullable DayPeriod period) {
        public static Cause of(Earthquake source) {
            return new Cause(source, null, null, DayPeriod.of(source));
        }
    }

    /** A batch before its first step. {@code models} must hold each model that a site names. */
    public static EarthquakeBatch of(long run, int number, List<Site> sites, List<SharedModel> models, Cause cause) {
        Exclusions.Editor excluded = Exclusions.none(sites.size()).edit();
        for (int i = 0; i < sites.size(); i++) {
            Warning reason = sites.get(i).reason();
            if (reason != null) {
                excluded.exclude(i, reason);
            }
        }
        return new EarthquakeBatch(
                run,
                number,
                BuildingColumns.of(sites, models),
                excluded.finish(),
                cause.source(),
                cause.map(),
                null,
                null,
                null,
                cause.period(),
                cause.mapMeasures(),
                null);
    }

    /**
     * The shaking at each building, in the first measure of its model.
     *
     * @param caveats sets of {@link Caveat#bit}
     * @param warnings what holds for the whole run
     * @param others a median and a sigma for each further measure, in equal room for every building. The median is
     *     NaN where the measure is lacking. Absent if no model has a further measure.
     */
    public record ShakingColumns(
            Packed medians,
            Packed sigmas,
            Packed caveats,
            List<Warning> warnings,
            @Nullable Packed others) {
        /** A building's medians in the first {@code measures} of its model. */
        public double[] mediansOf(int building, int measures) {
            return inEachMeasure(medians, building, measures, 0);
        }

        public double[] sigmasOf(int building, int measures) {
            return inEachMeasure(sigmas, building, measures, 1);
        }

        private double[] inEachMeasure(Packed first, int building, int measures, int offset) {
            double[] values = new double[measures];
            values[0] = first.get(building);
            for (int measure = 1; measure < measures; measure++) {
                Packed rest = requireNonNull(others, "others");
                values[measure] = rest.get(building * (rest.size() / first.size()) + 2 * (measure - 1) + offset);
            }
            return values;
        }
    }

    /** Each building's score, and {@code stride} numbers that begin with the probabilities of its damage states. */
    public record DamageColumns(Packed scores, int stride, Packed probabilities) {
        public double[] probabilitiesOf(int building, int states) {
            return probabilities.slice(building * stride, states);
        }
    }

    /**
     * Each building's expected figures. A batch that release 0.1.0 priced has no {@code breakdown}.
     *
     * @param uncorrected the losses before observations, where they correct some of the batch
     */
    public record LossColumns(
            Packed loss,
            Packed insured,
            Packed deaths,
            Packed injuries,
            @Nullable Breakdown breakdown,
            @Nullable Uncorrected uncorrected) {}

    /** NaN for a building that observations do not correct. */
    public record Uncorrected(Packed loss, Packed insured) {}

    public String key() {
        return run + "/" + number;
    }

    public EarthquakeBatch corrected(@Nullable CorrectionColumns columns) {
        return new EarthquakeBatch(
                run, number, buildings, exclusions, source, map, shaking, damage, losses, period, mapMeasures, columns);
    }

    public EarthquakeBatch shaken(Exclusions excluded, ShakingColumns columns) {
        return new EarthquakeBatch(
                run, number, buildings, excluded, null, null, columns, null, null, period, null, corrections);
    }

    public EarthquakeBatch damaged(Exclusions excluded, DamageColumns columns) {
        return new EarthquakeBatch(
                run, number, buildings, excluded, null, null, shaking, columns, null, period, null, corrections);
    }

    public EarthquakeBatch priced(Exclusions excluded, LossColumns columns) {
        return new EarthquakeBatch(
                run,
                number,
                buildings.withoutModelTexts(),
                excluded,
                null,
                null,
                shaking,
                damage,
                columns,
                period,
                null,
                corrections);
    }

    /**
     * A priced batch as it was before its damage.
     *
     * @param models its models with their texts, in the same order
     * @param estimatedFrom the source that gave its shaking; null if a map did
     */
    public EarthquakeBatch rewound(List<SharedModel> models, @Nullable Earthquake estimatedFrom) {
        return new EarthquakeBatch(
                run,
                number,
                buildings.withModels(models),
                exclusions,
                estimatedFrom,
                null,
                shaking,
                null,
                null,
                period,
                null,
                corrections);
    }

    /** The batch with every building excluded, so that a stage that cannot do its work still loses none. */
    public EarthquakeBatch abandoned(Warning reason) {
        Exclusions.Editor excluded = exclusions.edit();
        for (int i = 0; i < buildings.size(); i++) {
            if (!excluded.excluded(i)) {
                excluded.exclude(i, reason);
            }
        }
        return new EarthquakeBatch(
                run,
                number,
                buildings.withoutModelTexts(),
                excluded.finish(),
                null,
                null,
                null,
                null,
                null,
                period,
                null,
                corrections);
    }
}
