package dev.driftline.system.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds where today's answer differs from a release's. An object may have gained fields; a list keeps its length and
 * its order.
 *
 * @param varying the names of fields that must still be there, but may have another value
 * @param tolerance the relative difference that two numbers may have
 */
record Differences(Set<String> varying, double tolerance) {
    /** For what was stored, and is only read again. A page token may take a new form, if the old one is still read. */
    static final Differences OF_STORED = new Differences(Set.of("next"), 0);

    /** For the same input, calculated again under another name and at another time. */
    static final Differences OF_FIGURES = new Differences(
            Set.of("id", "portfolio", "origin", "version", "time", "labels", "asOf", "finishedAt", "next"), 1e-9);

    /** What a policy pays under a vulnerability function is found by quadrature, and the release's was another one. */
    private static final double TOLERANCE_OF_INSURED = 1e-3;

    /** One line for each difference, which starts with the answer's name and a JSON Pointer. */
    List<String> between(String name, JsonNode released, JsonNode today) {
        List<String> found = new ArrayList<>();
        compare(name + " at ", released, today, found);
        return found;
    }

    private void compare(String place, JsonNode released, JsonNode today, List<String> found) {
        if (released.isObject() && today.isObject()) {
            for (var field : withoutLossLayers(released).properties()) {
                String name = field.getKey();
                if (!varying.contains(name) || !today.hasNonNull(name)) {
                    compare(place + "/" + name, field.getValue(), today.path(name), found);
                }
            }
        } else if (tolerance > 0 && place.endsWith("/warnings")) {
            // A new calculation may warn of more than the release's did, and in other words.
            released.findValuesAsText("code").stream()
                    .filter(code -> !today.findValuesAsText("code").contains(code))
                    .forEach(code -> found.add("%s: %s is gone".formatted(place, code)));
        } else if (released.isArray() && today.isArray()) {
            if (released.size() != today.size()) {
                found.add("%s: had %d items, and has %d".formatted(place, released.size(), today.size()));
                return;
            }
            for (int i = 0; i < released.size(); i++) {
                compare(place + "/" + i, released.get(i), today.get(i), found);
            }
        } else if (!same(place, released, today)) {
            found.add("%s: was %s, and is %s".formatted(place, released, today.isMissingNode() ? "gone" : today));
        }
    }

    /** The release cut a vulnerability function into layers at each building's terms. A new assessment has one layer. */
    private JsonNode withoutLossLayers(JsonNode released) {
        if (tolerance == 0 || !released.at("/fragility/states/2").asText().startsWith("loss-layer-")) {
            return released;
        }
        JsonNode copy = released.deepCopy();
        copy.withObject("/fragility").remove("states");
        copy.withObject("/fragility/uploaded").remove("lossRatios");
        if (copy.has("consequences")) {
            copy.withObject("/consequences/rates").remove("lossRatios");
        }
        return copy;
    }

    private boolean same(String place, JsonNode released, JsonNode today) {
        if (released.isFloatingPointNumber() && today.isNumber()) {
            double allowed = tolerance > 0 && place.contains("/insured") ? TOLERANCE_OF_INSURED : tolerance;
            return Math.abs(released.asDouble() - today.asDouble()) <= allowed * Math.abs(released.asDouble());
        }
        return released.equals(today);
    }
}
