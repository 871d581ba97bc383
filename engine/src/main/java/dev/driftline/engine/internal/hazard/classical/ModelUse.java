package dev.driftline.engine.internal.hazard.classical;

import dev.driftline.contracts.result.Notes;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which ground-motion models a site uses, and which of their ranges its ruptures leave. Immutable. */
final class ModelUse {
    static final ModelUse NONE = new ModelUse(new BitSet());

    private static final List<GroundMotionModel> MODELS = GroundMotionModels.all();
    private static final int USED = 0;
    private static final int MAGNITUDE = 1;
    private static final int DISTANCE = 2;
    private static final int DEPTH = 3;
    private static final int FLAGS = 4;

    private final BitSet flags;

    private ModelUse(BitSet flags) {
        this.flags = flags;
    }

    static ModelUse of(GroundMotionModel model, RuptureBins bins) {
        ModelRanges ranges = model.ranges();
        boolean magnitude = false;
        boolean distance = false;
        boolean depth = false;
        for (int bin = 0; bin < bins.size(); bin++) {
            magnitude |= !ranges.magnitudeAt(bins.rake(bin)).holds(bins.magnitude(bin));
            distance |= bins.distance(bin) > ranges.farthest();
            depth |= !ranges.depth().holds(bins.depth(bin));
        }
        int first = FLAGS
                * IntStream.range(0, MODELS.size())
                        .filter(i -> MODELS.get(i).name().equals(model.name()))
                        .findFirst()
                        .orElseThrow();
        BitSet flags = new BitSet();
        flags.set(first + USED, bins.size() > 0);
        flags.set(first + MAGNITUDE, magnitude);
        flags.set(first + DISTANCE, distance);
        flags.set(first + DEPTH, depth);
        return new ModelUse(flags);
    }

    ModelUse and(ModelUse other) {
        if (flags.equals(other.flags)) {
            return this;
        }
        BitSet both = (BitSet) flags.clone();
        both.or(other.flags);
        return new ModelUse(both);
    }

    /** Names the models for the provenance, and warns of each kind of extrapolation. */
    void note(double vs30, Notes notes) {
        List<String> sites = new ArrayList<>();
        for (int model = 0; model < MODELS.size(); model++) {
            if (flags.get(FLAGS * model + USED)) {
                notes.used("ground-motion/" + MODELS.get(model).name());
                if (!MODELS.get(model).ranges().vs30().holds(vs30)) {
                    sites.add(MODELS.get(model).name());
                }
            }
        }
        warn("magnitude", "Some magnitudes are", named(MAGNITUDE), notes);
        warn("distance", "Some distances are", named(DISTANCE), notes);
        warn("depth", "Some depths are", named(DEPTH), notes);
        warn("vs30", "The site's Vs30 is", sites, notes);
    }

    private List<String> named(int flag) {
        List<String> names = new ArrayList<>();
        for (int model = 0; model < MODELS.size(); model++) {
            if (flags.get(FLAGS * model + flag)) {
                names.add(MODELS.get(model).name());
            }
        }
        return names;
    }

    private static void warn(String input, String subject, List<String> models, Notes notes) {
        if (!models.isEmpty()) {
            notes.warn(input + "-outside-model", subject + " outside the range of " + String.join(", ", models) + ".");
        }
    }
}
