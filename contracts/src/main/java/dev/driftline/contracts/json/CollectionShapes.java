package dev.driftline.contracts.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Problems;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The shapes of lists, maps, and values with several forms. */
final class CollectionShapes {
    private CollectionShapes() {}

    /** A list; with {@code gaps}, an item may be null. */
    record ListOf(Shape item, boolean gaps, int min, int max) implements Shape {
        @Override
        public JsonNodeType type() {
            return JsonNodeType.ARRAY;
        }

        @Override
        public String expected() {
            return "a list";
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            if (node.size() < min || node.size() > max) {
                problems.add("must have from " + min + " to " + max + " items, but has " + node.size());
                return;
            }
            for (int i = 0; i < node.size() && !problems.full(); i++) {
                if (!(gaps && node.get(i).isNull())) {
                    item.check(node.get(i), problems.at(i));
                }
            }
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            ObjectNode schema = Shape.schemaOf("array");
            if (gaps) {
                schema.putObject("items")
                        .putArray("anyOf")
                        .add(item.schema(book))
                        .add(Shape.schemaOf("null"));
            } else {
                schema.set("items", item.schema(book));
            }
            if (min > 0) {
                schema.put("minItems", min);
            }
            return max < Integer.MAX_VALUE ? schema.put("maxItems", max) : schema;
        }
    }

    /** An object whose keys are the user's own. */
    record MapOf(Shape value, int max) implements Shape {
        private static final int LONGEST_KEY = 200;

        @Override
        public JsonNodeType type() {
            return JsonNodeType.OBJECT;
        }

        @Override
        public String expected() {
            return "an object";
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            if (node.size() > max) {
                problems.add("must have at most " + max + " entries, but has " + node.size());
                return;
            }
            for (Map.Entry<String, JsonNode> entry : node.properties()) {
                Problems at = problems.at(entry.getKey());
                ScalarShapes.Text.checkStorable(entry.getKey(), at);
                at.require(entry.getKey().length() <= LONGEST_KEY, "must have a name of at most 200 characters");
                value.check(entry.getValue(), at);
            }
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            ObjectNode schema = Shape.schemaOf("object").set("additionalProperties", value.schema(book));
            return max < Integer.MAX_VALUE ? schema.put("maxProperties", max) : schema;
        }
    }

    /** Any of several shapes, told apart by their JSON types. */
    record Either(List<Shape> forms) implements Shape {
        @Override
        public JsonNodeType type() {
            return forms.get(0).type();
        }

        @Override
        public String expected() {
            return forms.stream().map(Shape::expected).collect(Collectors.joining(", or "));
        }

        @Override
        public void check(JsonNode node, Problems problems) {
            checkContent(node, problems);
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            for (Shape form : forms) {
                if (form.type() == node.getNodeType()) {
                    form.checkContent(node, problems);
                    return;
                }
            }
            reject(node, problems);
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            return book.oneOf(forms);
        }
    }
}
