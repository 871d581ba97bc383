package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.submission.Exposure;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a building took from an uploaded set, so that it can be assessed again without the set. */
@Doc("The functions of an uploaded set that stand for the building.")
public record UploadedModel(
        List<Weighted> functions,

        @Doc("For each state, from the set's consequence table. For vulnerability functions, the edges of loss layers.")
        @Nullable
        Doubles lossRatios) {

    /** Starts the name of a state that is a layer of the loss ratio, and no damage state. */
    private static final String LAYER = "loss-layer-";

    /** One function, and its share in the building's taxonomy. */
    public record Weighted(String id, double weight, FragilitySet.Curves curves) {}

    /** The names that stand in for damage states where a vulnerability function has {@code layers} layers. */
    public static List<String> layerNames(int layers) {
        return IntStream.rangeClosed(0, layers)
                .mapToObj(i -> i == 0 ? "none" : LAYER + i)
                .toList();
    }

    /** Whether these states are a vulnerability function's layers, which are not to be shown as damage. */
    public static boolean areLayers(List<String> states) {
        return states.size() > 1 && states.get(1).startsWith(LAYER);
    }

    /** The exposure, with the set's loss ratios if it has none of its own. */
    public Exposure complete(Exposure exposure) {
        return lossRatios == null || exposure.lossRatios() != null
                ? exposure
                : exposure.withLists(lossRatios, exposure.contentsRatios(), exposure.repairDays());
    }
}
