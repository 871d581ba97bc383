package dev.driftline.engine.internal.portfolio.shaking;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.source.Cap;
import dev.driftline.engine.internal.hazard.source.Rupture;
import dev.driftline.engine.internal.portfolio.damage.LevelAxis;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/** The shaking of a source model's events at some places that lie close together, through their {@link Anchors}. */
public final class SourceMedians implements Medians {

    private final List<Measure> measures;

    /** For each measure, the level below which no building here is harmed; infinite if the models do not give it. */
    private final float[] harmless;

    private final Anchors anchors;
    private final UnitVector centre;
    private final double radius;
    private final double widestScore;

    public SourceMedians(
            SourceSetting setting,
            List<Measure> measures,
            float[] harmless,
            double[] lats,
            double[] lons,
            double[] vs30s) {
        this.measures = measures;
        this.harmless = harmless.clone();
        for (int measure = 0; measure < harmless.length; measure++) {
            this.harmless[measure] = setting.gives(measures.get(measure)) ? harmless[measure] : Float.POSITIVE_INFINITY;
        }
        anchors = new Anchors(lats, lons, vs30s, setting, measures);
        Cap cap = Cap.around(anchors.points);
        centre = cap.centre();
        radius = cap.radius();
        widestScore = setting.widestScore();
    }

    /** A row of distances for each point, and then a median, τ and φ for each measure and anchor. */
    @Override
    public int rows() {
        return anchors.points.size() + 3 * measures.size() * anchors.size();
    }

    /** No place is nearer than the centre less the radius, and shaking does not grow with distance. */
    @Override
    public boolean harms(Occurrences events, int event) {
        Rupture rupture = events.rupture(event);
        if (rupture.rrup(centre) - radius > events.maxDistance(event)) {
            return false;
        }
        float[] median = new float[1];
        float[] tau = new float[1];
        float[] phi = new float[1];
        for (int measure = 0; measure < harmless.length; measure++) {
            if (Float.isInfinite(harmless[measure])) {
                continue;
            }
            Measure im = measures.get(measure);
            float nearest = (float) Math.max(0, rupture.distance(events.models(im)[event].distance(), centre) - radius);
            for (double soil : anchors.soils) {
                events.motion(event, im, soil).at(nearest, median, tau, phi, 0);
                if (median[0] + widestScore * Math.sqrt(tau[0] * tau[0] + phi[0] * phi[0]) >= harmless[measure]) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void prepare(Occurrences events, Block block, float[][] rows) {
        Lanes lanes = new Lanes(events, block);
        for (int measure = 0; measure < harmless.length; measure++) {
            int first = anchors.points.size() + 3 * measure * anchors.size();
            if (Float.isInfinite(harmless[measure])) {
                for (int row = 0; row < 3 * anchors.size(); row++) {
                    Arrays.fill(rows[first + row], row % 3 == 0 ? LevelAxis.NO_SHAKING : 0);
                }
                continue;
            }
            Measure im = measures.get(measure);
            if (lanes.choose(im)) {
                for (int point = 0; point < anchors.points.size(); point++) {
                    lanes.measure(anchors.points.get(point), rows[point]);
                }
            }
            Motion[][] motions =
                    anchors.soils.stream().map(soil -> lanes.motions(im, soil)).toArray(Motion[][]::new);
            for (int anchor = 0; anchor < anchors.size(); anchor++) {
                int at = first + 3 * anchor;
                read(
                        motions[anchors.soilOf[anchor]],
                        rows[anchors.pointOf[anchor]],
                        rows[at],
                        rows[at + 1],
                        rows[at + 2]);
            }
        }
    }

    @Override
    public void at(Kernels kernels, Block block, float[][] rows, int place, int measure, float[][] out) {
        int first = anchors.points.size() + 3 * measure * anchors.size();
        int[] taps = anchors.taps;
        float[] weights = anchors.weights;
        int at = Anchors.TAPS * place;
        int n = block.lanes();
        if (weights[at] == 1) {
            for (int figure = 0; figure < 3; figure++) {
                System.arraycopy(rows[first + 3 * taps[at] + figure], 0, out[figure], 0, n);
            }
            return;
        }
        for (int tap = at;
                tap < at + Anchors.TAPS && weights[tap] + weights[tap + 1] + weights[tap + 2] > 0;
                tap += 3) {
            for (int figure = 0; figure < 3; figure++) {
                int row = first + figure;
                kernels.mix(
                        tap == at ? 0 : 1,
                        rows[row + 3 * taps[tap]],
                        weights[tap],
                        rows[row + 3 * taps[tap + 1]],
                        weights[tap + 1],
                        rows[row + 3 * taps[tap + 2]],
                        weights[tap + 2],
                        out[figure],
                        n);
            }
        }
    }

    private static void read(Motion[] motions, float[] distances, float[] median, float[] tau, float[] phi) {
        for (int lane = 0; lane < motions.length; lane++) {
            if (distances[lane] >= 0) {
                motions[lane].at(distances[lane], median, tau, phi, lane);
            } else {
                median[lane] = LevelAxis.NO_SHAKING;
                tau[lane] = 0;
                phi[lane] = 0;
            }
        }
    }

    /** The events of one block. */
    private final class Lanes {
        private final Occurrences events;
        private final Block block;
        private final Rupture[] ruptures;
        private final GroundMotionModel.Distance[] kinds;

        /** Infinite where every point is within reach. */
        private final double[] limits;

        Lanes(Occurrences events, Block block) {
            this.events = events;
            this.block = block;
            ruptures = new Rupture[block.count()];
            kinds = new GroundMotionModel.Distance[ruptures.length];
            limits = new double[ruptures.length];
            for (int lane = 0; lane < ruptures.length; lane++) {
                ruptures[lane] = events.rupture(block.places[lane]);
                double limit = events.maxDistance(block.places[lane]);
                limits[lane] = ruptures[lane].rrup(centre) + radius < limit ? Double.POSITIVE_INFINITY : limit;
            }
        }

        /** Takes the kinds of distance that a measure's models read, and says whether they have changed. */
        boolean choose(Measure measure) {
            GroundMotionModel[] models = events.models(measure);
            boolean changed = false;
            for (int lane = 0; lane < kinds.length; lane++) {
                changed |= kinds[lane] != models[block.places[lane]].distance();
                kinds[lane] = models[block.places[lane]].distance();
            }
            return changed;
        }

        /** A point beyond an event's reach gets −1. */
        void measure(UnitVector point, float[] distances) {
            for (int lane = 0; lane < ruptures.length; lane++) {
                boolean beyond = Double.isFinite(limits[lane]) && ruptures[lane].rrup(point) > limits[lane];
                distances[lane] = beyond ? -1 : (float) ruptures[lane].distance(kinds[lane], point);
            }
        }

        Motion[] motions(Measure measure, double vs30) {
            Motion[] motions = new Motion[ruptures.length];
            Arrays.setAll(motions, lane -> events.motion(block.places[lane], measure, vs30));
            return motions;
        }
    }
}
