package dev.driftline.engine.internal.portfolio.shaking;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import dev.driftline.engine.internal.hazard.source.Rupture;
import dev.driftline.engine.internal.hazard.source.RuptureNumbers;
import dev.driftline.engine.internal.portfolio.messages.DrawnEvents;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A batch of events or samples, unpacked for sampling. It belongs to one thread. */
public final class Occurrences {

    private final EventBatch batch;
    private final Motions motions;
    private final List<Rupture> ruptures = new ArrayList<>();
    private final Map<Measure, GroundMotionModel[]> models = new HashMap<>();

    public Occurrences(EventBatch batch, Motions motions) {
        this.batch = batch;
        this.motions = motions;
        DrawnEvents drawn = batch.drawn();
        for (int at = 0; drawn != null && at < drawn.ruptures().size(); ) {
            int length = (int) drawn.ruptures().get(at);
            ruptures.add(RuptureNumbers.read(drawn.ruptures().slice(at + 1, length)));
            at += 1 + length;
        }
    }

    public EventBatch batch() {
        return batch;
    }

    /** An event's number in the whole analysis. */
    public int number(int event) {
        return batch.drawn() == null
                ? batch.first() + event
                : (int) drawn().numbers().get(event);
    }

    Rupture rupture(int event) {
        return ruptures.get(event);
    }

    double maxDistance(int event) {
        return region(event).maxDistance();
    }

    /** Each event's ground-motion model. The same draw serves every measure, though their weights may differ. */
    GroundMotionModel[] models(Measure measure) {
        return models.computeIfAbsent(
                measure,
                first -> IntStream.range(0, batch.count())
                        .mapToObj(event -> pick(region(event), drawn().choices().get(event), measure))
                        .toArray(GroundMotionModel[]::new));
    }

    Motion motion(int event, Measure measure, double vs30) {
        Rupture rupture = rupture(event);
        return motions.of(Motion.Key.of(
                models(measure)[event], measure, rupture.magnitude(), rupture.rake(), rupture.depth(), vs30));
    }

    private static GroundMotionModel pick(SourceModel.Region region, double choice, Measure measure) {
        String name = "";
        double before = 0;
        for (SourceModel.GroundMotionBranch branch : region.models()) {
            if (branch.weightFor(measure) > 0 && before <= choice) {
                name = branch.model();
            }
            before += branch.weightFor(measure);
        }
        return GroundMotionModels.named(name);
    }

    private SourceModel.Region region(int event) {
        return drawn().regions().get((int) drawn().regionPlaces().get(event));
    }

    private DrawnEvents drawn() {
        return requireNonNull(batch.drawn(), "drawn");
    }
}
