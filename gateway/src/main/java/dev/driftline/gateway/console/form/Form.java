package dev.driftline.gateway.console.form;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.check.Problems;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a JSON document from a form's fields, and remembers which field filled which place, so that a fault that the
 * contract finds in the document is shown beside its field.
 */
public final class Form {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final Map<String, List<String>> fields;
    private final ObjectNode document = JsonNodeFactory.instance.objectNode();
    private final Map<String, String> fieldAt = new HashMap<>();
    private final Map<String, String> errors = new LinkedHashMap<>();

    public Form(Map<String, List<String>> fields) {
        this.fields = fields;
    }

    public String value(String field) {
        return fields.getOrDefault(field, List.of()).stream().findFirst().orElse("");
    }

    /** What is wrong with a field. The field named by an empty text holds the faults that belong to no other. */
    public @Nullable String error(String field) {
        return errors.get(field);
    }

    public boolean failed() {
        return !errors.isEmpty();
    }

    public ObjectNode document() {
        return document;
    }

    /** Makes the faults at and below a place those of a field. */
    public void owns(String field, String pointer) {
        fieldAt.put(pointer, field);
    }

    public void text(String field, String pointer) {
        put(field, pointer, JsonNodeFactory.instance::textNode);
    }

    public void number(String field, String pointer) {
        put(field, pointer, Form::number);
    }

    /** Numbers with blanks between them, or commas and blanks. */
    public void numbers(String field, String pointer) {
        put(field, pointer, text -> {
            ArrayNode numbers = JsonNodeFactory.instance.arrayNode();
            Stream.of(text.split(",?\\s+", -1)).map(Form::number).forEach(numbers::add);
            return numbers;
        });
    }

    /** Gives a field's text, unless it is empty, to a reader. What the reader refuses is that field's fault. */
    public void read(String field, Consumer<String> reader) {
        try {
            if (!value(field).isBlank()) {
                reader.accept(value(field));
            }
        } catch (Refusal refusal) {
            errors.put(field, refusal.detail());
        }
    }

    private void put(String field, String pointer, Function<String, JsonNode> reader) {
        owns(field, pointer);
        JsonPointer place = JsonPointer.compile(pointer);
        read(
                field,
                text -> document.withObject(place.head())
                        .set(place.last().getMatchingProperty(), reader.apply(text.strip())));
    }

    /** Gives the document to {@code taker}. Empty if a field could not be read, or the document was refused. */
    public <T> Optional<T> submit(Function<ObjectNode, T> taker) {
        try {
            return failed() ? Optional.empty() : Optional.of(taker.apply(document));
        } catch (Refusal refusal) {
            (refusal.problems().isEmpty() ? List.of(new Problem("", refusal.detail())) : refusal.problems())
                    .forEach(this::place);
            return Optional.empty();
        }
    }

    private void place(Problem problem) {
        String pointer = problem.pointer();
        while (!pointer.isEmpty() && !fieldAt.containsKey(pointer)) {
            pointer = pointer.substring(0, Math.max(0, pointer.lastIndexOf('/')));
        }
        String detail = pointer.equals(problem.pointer()) && !pointer.isEmpty()
                ? "This " + problem.detail()
                : problem.toString();
        errors.merge(fieldAt.getOrDefault(pointer, ""), detail, (first, second) -> first + "\n" + second);
    }

    private static JsonNode number(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new Refusal(
                    "not-a-number",
                    Problems.quote(text) + " is not a number. Use a point for decimals, and no other marks.");
        }
        return JsonNodeFactory.instance.numberNode(Double.parseDouble(text));
    }
}
