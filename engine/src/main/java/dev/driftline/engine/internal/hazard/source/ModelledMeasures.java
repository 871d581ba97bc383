package dev.driftline.engine.internal.hazard.source;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The measures that every ground-motion model of a source model gives. Finding them meshes no source. */
public final class ModelledMeasures {
    private final List<SourceModel.GroundMotionBranch> branches;
    private final Cache<Measure, Boolean> answers = Caches.weighing(256, (im, given) -> 1);

    public ModelledMeasures(SourceModel model) {
        Set<String> named = model.files().stream()
                .flatMap(file -> file.sources().stream())
                .map(SeismicSource::region)
                .collect(Collectors.toSet());
        branches = model.regions().stream()
                .filter(region -> named.contains(region.name()))
                .flatMap(region -> region.models().stream())
                .toList();
    }

    /** MMI is always given, by conversion. A model without weight for a measure need not give it. */
    public boolean gives(Measure im) {
        return im.equals(Measure.MMI)
                || answers.get(
                        im,
                        key -> branches.stream()
                                .allMatch(branch -> branch.weightFor(im) == 0
                                        || GroundMotionModels.named(branch.model())
                                                .gives(im)));
    }
}
