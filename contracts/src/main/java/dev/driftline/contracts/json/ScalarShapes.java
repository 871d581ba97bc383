package dev.driftline.contracts.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The shapes of numbers, texts and flags. */
final class ScalarShapes {
    private ScalarShapes() {}

    /** A finite number within bounds. Infinite bounds stand for none. */
    record Numeric(boolean whole, double min, double above, double max) implements Shape {
        @Override
        public JsonNodeType type() {
            return JsonNodeType.NUMBER;
        }

        @Override
        public String expected() {
            List<String> bounds = new ArrayList<>();
            if (Double.isFinite(min)) {
                bounds.add("at least " + plain(min));
            }
            if (Double.isFinite(above)) {
                bounds.add("above " + plain(above));
            }
            if (Double.isFinite(max)) {
                bounds.add("at most " + plain(max));
            }
            String kind = whole ? "a whole number" : "a finite number";
            return bounds.isEmpty() ? kind : kind + ", " + String.join(" and ", bounds);
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            double value = node.doubleValue();
            boolean within = Double.isFinite(value) && value >= min && value > above && value <= max;
            if (!within || (whole && !(node.canConvertToExactIntegral() && node.canConvertToLong()))) {
                reject(node, problems);
            }
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            ObjectNode schema = Shape.schemaOf(whole ? "integer" : "number");
            if (Double.isFinite(min)) {
                schema.put("minimum", min);
            }
            if (Double.isFinite(above)) {
                schema.put("exclusiveMinimum", above);
            }
            return Double.isFinite(max) ? schema.put("maximum", max) : schema;
        }

        private static String plain(double bound) {
            return BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
        }
    }

    /** A text that PostgreSQL can store, and that matches the pattern if there is one. */
    static final class Text implements Shape {
        private final @Nullable Pattern pattern;
        private final String expected;

        /** The rows of a file repeat their portfolio, currency and map, which then need no second look. */
        private @Nullable String lastSound;

        Text(@Nullable Pattern pattern, String expected) {
            this.pattern = pattern;
            this.expected = expected;
        }

        @Override
        public String expected() {
            return expected;
        }

        @Override
        public JsonNodeType type() {
            return JsonNodeType.STRING;
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            String text = node.textValue();
            if (text.equals(lastSound) || !checkStorable(text, problems)) {
                return;
            }
            if (pattern == null || pattern.matcher(text).matches()) {
                lastSound = text;
            } else {
                reject(node, problems);
            }
        }

        static boolean checkStorable(String text, Problems problems) {
            int i = 0;
            while (i < text.length()) {
                int character = text.codePointAt(i);
                if (character == 0 || Character.getType(character) == Character.SURROGATE) {
                    problems.add("must not hold a NUL character or half of a surrogate pair");
                    return false;
                }
                i += Character.charCount(character);
            }
            return true;
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            ObjectNode schema = Shape.schemaOf("string");
            return pattern == null ? schema : schema.put("pattern", pattern.pattern());
        }
    }

    /** One of a few words. */
    record Word(List<String> words) implements Shape {
        @Override
        public JsonNodeType type() {
            return JsonNodeType.STRING;
        }

        @Override
        public String expected() {
            return (words.size() > 1 ? "one of '" : "'") + String.join("', '", words) + "'";
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            String word = node.textValue();
            if (!words.contains(word)) {
                problems.add("must be " + expected() + ", but is " + Problems.quote(word) + "."
                        + Nearest.suggest(word, words, 1));
            }
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            ObjectNode schema = Shape.schemaOf("string");
            words.forEach(schema.putArray("enum")::add);
            return schema;
        }
    }

    /** An instant in ISO 8601. */
    record Time() implements Shape {
        @Override
        public JsonNodeType type() {
            return JsonNodeType.STRING;
        }

        @Override
        public String expected() {
            return "a time with its zone, such as 2024-01-31T09:30:00Z";
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {
            try {
                Instant.parse(node.textValue());
            } catch (DateTimeParseException e) {
                reject(node, problems);
            }
        }

        @Override
        public ObjectNode schema(SchemaBook book) {
            return Shape.schemaOf("string").put("format", "date-time");
        }
    }

    /** True or false. */
    record Flag() implements Shape {
        @Override
        public JsonNodeType type() {
            return JsonNodeType.BOOLEAN;
        }

        @Override
        public String expected() {
            return "true or false";
        }

        @Override
        public void checkContent(JsonNode node, Problems problems) {}

        @Override
        public ObjectNode schema(SchemaBook book) {
            return Shape.schemaOf("boolean");
        }
    }
}
