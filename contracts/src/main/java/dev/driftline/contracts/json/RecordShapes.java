package dev.driftline.contracts.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shapes of records, and of sealed types whose cases are records. */
final class RecordShapes {
    private static final String TYPE = "type";

    private RecordShapes() {}

    record Field(Shape shape, boolean required, @Nullable String description) {}

    /** A record; {@code tag} is its {@code type} where it is a case of a sealed type. Null stands for absent. */
    record Fields(Class<?> source, @Nullable String tag, Map<String, Field> fields) implements Shape {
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
            for (Map.Entry<String, JsonNode> entry : node.properties()) {
                String name = entry.getKey();
                Field field = fields.get(name);
                if (problems.full()) {
                    return;
                } else if (field != null && !entry.getValue().isNull()) {
                    field.shape().check(entry.getValue(), problems.at(name));
                } else if (field == null && !(tag != null && name.equals(TYPE))) {
                    problems.at(name).add("is not a known field." + Nearest.suggest(name, fields.keySet(), 1));
                }
            }
            fields.forEach((name, field) -> {
                if (field.required() && !node.hasNonNull(name)) {
                    problems.at(name).add("is required: " + field.shape().expected());
                }
            });
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            return book.reference(source, () -> define(book));
        }

        private ObjectNode define(SchemaBook book) {
            ObjectNode schema = Shape.schemaOf("object");
            ObjectNode properties = schema.putObject("properties");
            ArrayNode required = schema.putArray("required");
            if (tag != null) {
                properties.set(TYPE, Shape.schemaOf("string").put("const", tag));
                required.add(TYPE);
            }
            fields.forEach((name, field) -> {
                ObjectNode property = field.shape().schema(book);
                if (field.description() != null) {
                    property.put("description", field.description());
                }
                properties.set(name, property);
                if (field.required()) {
                    required.add(name);
                }
            });
            return book.closed(source) ? schema.put("additionalProperties", false) : schema;
        }
    }

    /** A sealed type, whose case is named by the field {@code type}. */
    record Cases(Class<?> source, Map<String, Shape> cases) implements Shape {
        @Override
        public JsonNodeType type() {
            return JsonNodeType.OBJECT;
        }

        @Override
        public String expected() {
            return "an object whose type is " + tags().expected();
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            Shape chosen = cases.get(node.path(TYPE).asText());
            if (chosen != null) {
                chosen.checkContent(node, problems);
            } else if (node.hasNonNull(TYPE)) {
                tags().check(node.get(TYPE), problems.at(TYPE));
            } else {
                problems.at(TYPE).add("is required: " + tags().expected());
            }
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            return book.reference(source, () -> book.oneOf(cases.values()));
        }

        private Shape tags() {
            return new ScalarShapes.Word(List.copyOf(cases.keySet()));
        }
    }
}
