package dev.driftline.contracts.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Internal;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problems;

/** Rewrites the names of uploads in a submission as {@code name@hash}, so that a later upload cannot change it. */
@Internal
public final class Pinning {
    private final References references;
    private boolean changed;

    private Pinning(References references) {
        this.references = references;
    }

    /**
     * Pins a valid submission in place, and says whether that changed it.
     *
     * @throws InvalidInput at each field that names no upload
     */
    public static boolean pin(JsonNode submission, References references) {
        Pinning pinning = new Pinning(references);
        Problems problems = new Problems();
        JsonNode hazard = submission.path("hazard");
        pinning.field(hazard, "map", ReferenceKind.HAZARD_MAP, problems.at("hazard"));
        pinning.field(hazard, "model", ReferenceKind.SOURCE_MODEL, problems.at("hazard"));
        pinning.field(hazard, "horizontal", ReferenceKind.RECORD, problems.at("hazard"));
        pinning.field(hazard, "vertical", ReferenceKind.RECORD, problems.at("hazard"));
        pinning.structures(submission.path("structure"), problems.at("structure"));
        pinning.structures(submission.path("retrofit"), problems.at("retrofit"));
        problems.throwIfAny();
        return pinning.changed;
    }

    private void field(JsonNode parent, String field, ReferenceKind kind, Problems problems) {
        if (parent.path(field).isTextual()) {
            try {
                replace(parent, field, references.pin(kind, parent.path(field).asText()));
            } catch (UnknownReference e) {
                problems.at(field).add("is not known. " + e.detail());
            }
        }
    }

    /** Finds the catalog structures at any depth, as a mix and a retrofit hold others. */
    private void structures(JsonNode node, Problems problems) {
        if (node.path("type").asText().equals("catalog")) {
            catalog(node, problems.at("name"));
        } else if (node.isObject()) {
            node.properties().forEach(field -> structures(field.getValue(), problems.at(field.getKey())));
        } else if (node.path(0).isObject()) {
            for (int i = 0; i < node.size(); i++) {
                structures(node.get(i), problems.at(i));
            }
        }
    }

    private void catalog(JsonNode structure, Problems problems) {
        UploadedClass named = UploadedClass.parse(structure.path("name").asText());
        if (named == null) {
            return;
        }
        try {
            String pinned = references.pin(ReferenceKind.FRAGILITY_SET, named.set());
            named.sharesIn(references.fragilitySet(pinned));
            replace(structure, "name", pinned + "/" + named.id());
        } catch (UnknownReference e) {
            problems.add("is not known. " + e.detail());
        }
    }

    private void replace(JsonNode parent, String field, String pinned) {
        if (!pinned.equals(parent.path(field).asText())) {
            ((ObjectNode) parent).put(field, pinned);
            changed = true;
        }
    }
}
