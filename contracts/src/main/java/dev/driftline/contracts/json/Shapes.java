package dev.driftline.contracts.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.OneOf;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives a type's {@link Shape} by reflection. A record's field is required unless it is {@link Nullable}; its bounds
 * come from {@link Range}, {@link Size} and {@link Format}. A type must not contain itself.
 */
final class Shapes {
    private static final ClassValue<Shape> KNOWN = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return derive(type, new Bounds(null, null, null));
        }
    };

    private Shapes() {}

    static Shape of(Class<?> type) {
        return KNOWN.get(type);
    }

    /** The annotations in force. A field's own come before those of its type. */
    private record Bounds(
            @Nullable Range range,
            @Nullable Size size,
            @Nullable Format format) {

        Bounds orThoseOf(AnnotatedElement element) {
            return new Bounds(
                    first(range, element, Range.class),
                    first(size, element, Size.class),
                    first(format, element, Format.class));
        }

        Bounds forItems() {
            return new Bounds(range, null, format);
        }

        int fewest() {
            return size == null ? 0 : size.min();
        }

        int most() {
            return size == null ? Integer.MAX_VALUE : size.max();
        }

        private static <A extends Annotation> @Nullable A first(
                @Nullable A own, AnnotatedElement element, Class<A> kind) {
            return own != null ? own : element.getAnnotation(kind);
        }
    }

    private static Shape derive(AnnotatedType type, Bounds bounds) {
        if (!(type instanceof AnnotatedParameterizedType generic)) {
            return derive((Class<?>) type.getType(), bounds);
        }
        AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
        AnnotatedType item = arguments[arguments.length - 1];
        Shape itemShape = derive(item, bounds.forItems());
        return arguments.length == 2
                ? new CollectionShapes.MapOf(itemShape, bounds.most())
                : new CollectionShapes.ListOf(itemShape, optional(item), bounds.fewest(), bounds.most());
    }

    private static Shape derive(Class<?> type, Bounds bounds) {
        OneOf oneOf = type.getAnnotation(OneOf.class);
        if (oneOf != null) {
            List<Shape> forms = Stream.of(oneOf.value())
                    .map(form -> derive(form, bounds.orThoseOf(type)))
                    .toList();
            return forms.size() == 1 ? forms.get(0) : new CollectionShapes.Either(forms);
        } else if (type == Doubles.class) {
            return new CollectionShapes.ListOf(derive(double.class, bounds), false, bounds.fewest(), bounds.most());
        } else if (type.isRecord()) {
            return fields(type);
        } else if (type.isEnum()) {
            return new ScalarShapes.Word(Stream.of(type.getEnumConstants())
                    .map(constant -> Json.mapper().valueToTree(constant).asText())
                    .toList());
        } else if (type.isSealed()) {
            Map<String, Shape> cases = new LinkedHashMap<>();
            for (Class<?> permitted : type.getPermittedSubclasses()) {
                cases.put(permitted.getAnnotation(JsonTypeName.class).value(), fields(permitted));
            }
            return new RecordShapes.Cases(type, cases);
        }
        return scalar(type, bounds);
    }

    private static Shape scalar(Class<?> type, Bounds bounds) {
        Format format = bounds.format();
        return switch (type.getSimpleName()) {
            case "double", "Double" -> numeric(false, bounds.range(), Double.POSITIVE_INFINITY);
            case "long", "Long" -> numeric(true, bounds.range(), Double.POSITIVE_INFINITY);
            case "int", "Integer" -> numeric(true, bounds.range(), Integer.MAX_VALUE);
            case "boolean", "Boolean" -> new ScalarShapes.Flag();
            case "Instant" -> new ScalarShapes.Time();
            case "String" ->
                format == null
                        ? new ScalarShapes.Text(null, "text")
                        : new ScalarShapes.Text(Pattern.compile(format.regex()), format.meaning());
            default -> throw new IllegalArgumentException("No JSON shape is defined for " + type);
        };
    }

    private static Shape numeric(boolean whole, @Nullable Range range, double largest) {
        return range == null
                ? new ScalarShapes.Numeric(whole, -largest, Double.NEGATIVE_INFINITY, largest)
                : new ScalarShapes.Numeric(whole, range.min(), range.above(), Math.min(range.max(), largest));
    }

    private static Shape fields(Class<?> type) {
        Map<String, RecordShapes.Field> fields = new LinkedHashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Doc doc = component.getAnnotation(Doc.class);
            AnnotatedType fieldType = component.getAnnotatedType();
            Shape shape = derive(fieldType, new Bounds(null, null, null).orThoseOf(component));
            boolean required = !optional(fieldType) && !component.isAnnotationPresent(AbsentAsNaN.class);
            JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null ? component.getName() : renamed.value();
            fields.put(name, new RecordShapes.Field(shape, required, doc == null ? null : doc.value()));
        }
        JsonTypeName tag = type.getAnnotation(JsonTypeName.class);
        return new RecordShapes.Fields(type, tag == null ? null : tag.value(), fields);
    }

    private static boolean optional(AnnotatedType type) {
        return type.isAnnotationPresent(Nullable.class);
    }
}
