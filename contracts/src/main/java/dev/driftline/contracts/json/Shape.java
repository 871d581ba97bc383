package dev.driftline.contracts.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Problems;

/**
 * The JSON form of a message or of a part of one. {@link Shapes} derives it from the records. The same shape checks
 * input and prints the JSON Schema, so the two cannot drift apart.
 */
interface Shape {
    /** The JSON type that this shape takes. */
    JsonNodeType type();

    /** Completes the sentence "must be ...". */
    String expected();

    /** Checks a node that is known to be of this shape's {@link #type}. */
    void checkContent(JsonNode node, Problems problems);

    ObjectNode schema(SchemaBook book);

    default void check(JsonNode node, Problems problems) {
        if (node.getNodeType() == type()) {
            checkContent(node, problems);
        } else {
            reject(node, problems);
        }
    }

    default void reject(JsonNode node, Problems problems) {
        String found = switch (node.getNodeType()) {
            case ARRAY -> "a list";
            case OBJECT -> "an object";
            case STRING -> "the text " + Problems.quote(node.textValue());
            default -> node.asText();
        };
        problems.add("must be " + expected() + ", but is " + found);
    }

    static ObjectNode schemaOf(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }
}
