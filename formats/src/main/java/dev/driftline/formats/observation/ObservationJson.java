package dev.driftline.formats.observation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.json.StrictJson;

/** One observation as JSON, from a request or from the observations topic. */
public final class ObservationJson {
    private ObservationJson() {}

    /**
     * Checks and binds an observation. Its state may be a whole number in place of text.
     *
     * @throws InvalidInput with the faults
     */
    public static Observation read(JsonNode document) {
        if (document instanceof ObjectNode fields && fields.path("state").isIntegralNumber()) {
            return StrictJson.bind(
                    fields.deepCopy().put("state", fields.path("state").asText()), Observation.class);
        }
        return StrictJson.bind(document, Observation.class);
    }
}
