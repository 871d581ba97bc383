package dev.driftline.engine.internal.portfolio.shaking;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.reassessment.Caveat;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.steps.ShakingStep;
import dev.driftline.engine.internal.hazard.groundmotion.Attenuation;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import dev.driftline.engine.internal.portfolio.damage.LevelAxis;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One earthquake's shaking at a chunk's buildings, as its list has it. The deviation is split into τ and φ. It belongs to one thread. */
public final class EarthquakeMedians {

    private final BuildingColumns buildings;
    private final EarthquakeBatch.ShakingColumns shaking;
    private final Exclusions exclusions;
    private final double between;
    private final @Nullable Earthquake source;
    private final @Nullable SourceShaking splitting;
    private final Map<Measure, Optional<Attenuation>> attenuations = new HashMap<>();

    /**
     * Takes the batch's shaking, or works it out from its cause.
     *
     * @param between τ² / σ², unless the batch has a source whose ground-motion model gives both
     */
    public EarthquakeMedians(EarthquakeBatch batch, double between) {
        EarthquakeBatch shaken = batch.shaking() == null ? new ShakingStep().shake(batch) : batch;
        this.buildings = shaken.buildings();
        this.shaking = requireNonNull(shaken.shaking());
        this.exclusions = shaken.exclusions();
        this.between = between;
        source = batch.map() == null ? batch.source() : null;
        splitting = source != null && SourceShaking.modelOf(source).splitsSigma() ? new SourceShaking(source) : null;
    }

    public Exclusions exclusions() {
        return exclusions;
    }

    /** What holds for the whole earthquake, and what was assumed at any building. */
    public List<Warning> warnings() {
        int caveats = IntStream.range(0, buildings.size())
                .filter(i -> exclusions.reason(i) == null)
                .map(i -> (int) shaking.caveats().get(i))
                .reduce(0, (one, other) -> one | other);
        return Stream.concat(shaking.warnings().stream(), Caveat.warnings(caveats).stream())
                .toList();
    }

    /** Whether the setting {@code between} splits the deviation of a measure. */
    public boolean assumesSplit(Measure measure) {
        return splitting == null || measure.equals(Measure.MMI);
    }

    /** A bit for each of a building's measures that the shaking has. */
    public long known(int building, List<Measure> measures) {
        double[] medians = shaking.mediansOf(building, measures.size());
        long known = 0;
        for (int measure = 0; measure < medians.length; measure++) {
            known |= Double.isNaN(medians[measure]) ? 0 : 1L << measure;
        }
        return known;
    }

    /** For some of the buildings, each with its place among {@code places}. */
    public Medians at(int[] chosen, int[] placeOf, int places, List<Measure> measures) {
        float[] figures = new float[3 * places * measures.size()];
        Arrays.fill(figures, Float.NaN);
        for (int k = 0; k < chosen.length; k++) {
            List<Measure> own = buildings.model(chosen[k]).measures();
            double[] medians = shaking.mediansOf(chosen[k], own.size());
            double[] sigmas = shaking.sigmasOf(chosen[k], own.size());
            for (int measure = 0; measure < own.size(); measure++) {
                int at = 3 * (placeOf[k] * measures.size() + measures.indexOf(own.get(measure)));
                double share = betweenShare(chosen[k], own.get(measure));
                double sigma = medians[measure] > 0 ? sigmas[measure] : 0;
                figures[at] = LevelAxis.level(own.get(measure), medians[measure]);
                figures[at + 1] = (float) (sigma * Math.sqrt(share));
                figures[at + 2] = (float) (sigma * Math.sqrt(1 - share));
            }
        }
        return new Fixed(figures, measures.size());
    }

    private double betweenShare(int building, Measure measure) {
        Attenuation model = splitting == null
                ? null
                : attenuations
                        .computeIfAbsent(measure, splitting.model()::attenuation)
                        .orElse(null);
        if (model == null) {
            return between;
        }
        double magnitude = requireNonNull(source).magnitude();
        double km = requireNonNull(splitting)
                .distance(buildings.figure(building, Figure.LAT), buildings.figure(building, Figure.LON));
        double vs30 = requireNonNullElse(buildings.optional(building, Figure.VS30), SourceShaking.DEFAULT_VS30);
        double tau = model.tau(magnitude, km, vs30);
        double phi = model.phi(magnitude, km, vs30);
        return tau * tau / (tau * tau + phi * phi);
    }

    /** Shaking that is the same in every sample. */
    private static final class Fixed implements Medians {
        private final float[] figures;
        private final int measures;

        Fixed(float[] figures, int measures) {
            this.figures = figures;
            this.measures = measures;
        }

        @Override
        public int rows() {
            return 0;
        }

        @Override
        public boolean harms(Occurrences events, int event) {
            return true;
        }

        @Override
        public void prepare(Occurrences events, Block block, float[][] rows) {}

        @Override
        public void at(Kernels kernels, Block block, float[][] rows, int place, int measure, float[][] out) {
            for (int figure = 0; figure < 3; figure++) {
                Arrays.fill(out[figure], 0, block.lanes(), figures[3 * (place * measures + measure) + figure]);
            }
        }
    }
}
