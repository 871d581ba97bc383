package dev.driftline.messaging.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.submission.Dispersion;
import dev.driftline.contracts.submission.Quantity;
import dev.driftline.contracts.submission.Stiffness;
import dev.driftline.contracts.submission.Thresholds;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills any event with values of the right types. They need not make sense. */
record RandomEvents(Random random) {
    private static final List<String> TEXTS =
            List.of("", "b1", "hazus/W1/low", "南京 🏠", "a \"b\" \\ c", "line\nbreak\u0001\u007f", "},{\"type\":");
    private static final double[] NUMBERS = {0, 1, -2.5, 1e-7, 1e7, 0.001, Double.MIN_VALUE, -Double.MAX_VALUE};
    private static final Map<Class<?>, List<String>> OWN_FORMS = Map.of(
            Measure.class, List.of("\"PGA\"", "\"SA(0.3)\""),
            Instant.class, List.of("\"2026-01-02T03:04:05.678Z\"", "\"2026-01-02T03:04:05Z\""),
            Quantity.class, List.of("12.5", "{\"mean\":3,\"cov\":0.1}"),
            Thresholds.class, List.of("[0.002,0.01]"),
            Dispersion.class, List.of("0.4"),
            Stiffness.class, List.of("\"rigid\"", "1000"));

    <T> T of(Class<T> type) {
        return type.cast(value(type));
    }

    private Object value(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (arguments.length == 2) {
                Map<String, Object> map = new LinkedHashMap<>();
                few().forEach(i -> map.put(pick(TEXTS), value(arguments[1])));
                return map;
            }
            return few().mapToObj(i -> random.nextInt(20) == 0 ? null : value(arguments[0]))
                    .toList();
        }
        Class<?> plain = (Class<?>) type;
        if (OWN_FORMS.containsKey(plain)) {
            return Json.read(pick(OWN_FORMS.get(plain)).getBytes(UTF_8), plain);
        } else if (plain.isEnum()) {
            return pick(List.of((Object[]) plain.getEnumConstants()));
        } else if (plain.isRecord()) {
            return record(plain);
        } else if (plain.isSealed()) {
            return value(pick(List.of(plain.getPermittedSubclasses())));
        }
        return switch (plain.getSimpleName()) {
            case "double", "Double" -> (Object) number();
            case "long", "Long" -> (Object) (random.nextLong() >> (5 + random.nextInt(58)));
            case "int", "Integer" -> (Object) (random.nextInt() >> random.nextInt(32));
            case "boolean", "Boolean" -> (Object) random.nextBoolean();
            case "String" -> pick(TEXTS);
            case "Doubles" -> Doubles.generate(random.nextInt(12), i -> number());
            case "Packed" -> Packed.of(few().mapToDouble(i -> number()).toArray());
            default -> throw new IllegalArgumentException("No values for " + type);
        };
    }

    private Object record(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = Stream.of(components)
                .map(component ->
                        component.getAnnotatedType().isAnnotationPresent(Nullable.class) && random.nextBoolean()
                                ? null
                                : value(component.getGenericType()))
                .toArray();
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type.toString(), e);
        }
    }

    private double number() {
        return random.nextBoolean()
                ? NUMBERS[random.nextInt(NUMBERS.length)]
                : Math.scalb(random.nextGaussian(), random.nextInt(-60, 40));
    }

    private IntStream few() {
        return IntStream.range(0, random.nextInt(3));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
