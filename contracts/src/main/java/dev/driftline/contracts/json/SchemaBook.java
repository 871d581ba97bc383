package dev.driftline.contracts.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Internal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.TopicDescription;
import dev.driftline.contracts.check.Doc;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Collects the JSON Schemas (2020-12) of messages, with one named definition for each record. */
@Internal
public final class SchemaBook {
    /** Where OpenAPI and AsyncAPI documents keep their schemas. */
    public static final String COMPONENTS = "#/components/schemas/";

    private final String prefix;
    private final Map<String, ObjectNode> definitions = new TreeMap<>();
    private final Set<Class<?>> closed = new HashSet<>();
    private boolean addingInput;

    /** Makes a book whose references start with {@code prefix}. */
    public SchemaBook(String prefix) {
        this.prefix = prefix;
    }

    /** The schema of a topic's message, complete in itself. */
    public static ObjectNode standalone(Topic topic) {
        return standalone(TopicDescription.of(topic));
    }

    public static ObjectNode standalone(TopicDescription topic) {
        SchemaBook book = new SchemaBook("#/$defs/");
        ObjectNode schema = JsonNodeFactory.instance
                .objectNode()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .setAll(book.add(topic));
        schema.putObject("$defs").setAll(book.definitions);
        return schema;
    }

    /** Adds a topic's messages, and returns the schema of its records. */
    public ObjectNode add(Topic topic) {
        return add(TopicDescription.of(topic));
    }

    ObjectNode add(TopicDescription topic) {
        addingInput = topic.kind() == Topic.Kind.INPUT;
        List<Shape> shapes = topic.messages().stream().map(Shapes::of).toList();
        return shapes.size() == 1 ? shapes.get(0).schema(this) : oneOf(shapes);
    }

    /** Adds a type that users write, in which an unknown field is an error. Add inputs before outputs. */
    public ObjectNode addInput(Class<?> type) {
        addingInput = true;
        return Shapes.of(type).schema(this);
    }

    /** Adds a type that Driftline writes, to which later releases may add fields. */
    public ObjectNode addOutput(Class<?> type) {
        addingInput = false;
        return Shapes.of(type).schema(this);
    }

    public Map<String, ObjectNode> definitions() {
        return Collections.unmodifiableMap(definitions);
    }

    ObjectNode reference(Class<?> type, Supplier<ObjectNode> definition) {
        String name =
                type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
        if (!definitions.containsKey(name)) {
            if (addingInput) {
                closed.add(type);
            }
            ObjectNode schema = definition.get();
            Doc doc = type.getAnnotation(Doc.class);
            definitions.put(name, doc == null ? schema : schema.put("description", doc.value()));
        }
        return JsonNodeFactory.instance.objectNode().put("$ref", prefix + name);
    }

    boolean closed(Class<?> type) {
        return closed.contains(type);
    }

    ObjectNode oneOf(Collection<Shape> shapes) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        ArrayNode forms = schema.putArray("oneOf");
        shapes.forEach(shape -> forms.add(shape.schema(this)));
        return schema;
    }
}
