package dev.driftline.engine.internal.earthquake.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Sha256;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.UploadedModel;
import java.util.HexFormat;
import java.util.List;

/**
 * What observations need to know of a model.
 *
 * @param name equal for models that share their fragility, whatever their rates of loss
 * @param scale its damage states; none for a vulnerability function
 * @param otherKinds whether some kind of loss has a vulnerability function of its own
 */
record ModelClass(String name, List<String> scale, boolean otherKinds) {
    static final ModelClass STATELESS = new ModelClass("", List.of(), false);

    static ModelClass of(SharedModel model) {
        Fragility fragility = Json.read(requireNonNull(model.text(), "text").getBytes(UTF_8), ImpactModel.class)
                .fragility();
        UploadedModel uploaded = fragility.uploaded();
        if (uploaded != null && !uploaded.hasStates()) {
            return STATELESS;
        }
        String name = fragility.name() != null
                ? fragility.name()
                : HexFormat.of().formatHex(Sha256.of(Json.write(fragility)));
        return new ModelClass(name, fragility.states(), uploaded != null && uploaded.otherKinds() != null);
    }
}
