package dev.driftline.formats.earthquake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A source in Driftline's own JSON, from a request or from the earthquakes topic. */
public final class SourceJson {
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d{4}-\\d\\d-\\d\\d)[T ]([\\d:.]+)(?:Z|([+-])(\\d\\d):?(\\d\\d)(?::00)?)");

    private SourceJson() {}

    /**
     * Checks and binds a source. The offset that its time is written in, which an instant does not keep, becomes its
     * {@code utcOffsetMinutes} unless it has one. As ISO 8601 allows, a space may stand for the T, and the offset needs no colon.
     *
     * @throws InvalidInput with the faults
     */
    public static Earthquake read(JsonNode document) {
        Matcher time = TIME.matcher(document.path("time").asText());
        if (!time.matches()) {
            return requireKnownModel(StrictJson.bind(document, Earthquake.class));
        }
        String sign = time.group(3);
        ObjectNode fields = JsonNodeFactory.instance.objectNode().setAll((ObjectNode) document);
        fields.put(
                "time",
                time.group(1) + "T" + time.group(2)
                        + (sign == null ? "Z" : sign + time.group(4) + ":" + time.group(5)));
        int minutes =
                sign == null ? 0 : 60 * Integer.parseInt(sign + time.group(4)) + Integer.parseInt(sign + time.group(5));
        if (minutes != 0 && !fields.hasNonNull("utcOffsetMinutes")) {
            fields.put("utcOffsetMinutes", minutes);
        }
        return requireKnownModel(StrictJson.bind(fields, Earthquake.class));
    }

    /**
     * Returns the source.
     *
     * @throws InvalidInput if it names a ground-motion model that Driftline lacks
     */
    public static Earthquake requireKnownModel(Earthquake source) {
        String gmm = source.gmm();
        if (gmm != null && GroundMotionModels.find(gmm).isEmpty()) {
            throw InvalidInput.at(
                    "/gmm",
                    "is '" + gmm + "', a ground-motion model that Driftline lacks. "
                            + GroundMotionModels.standIns(gmm).replaceFirst("\\.$", ""));
        }
        return source;
    }
}
