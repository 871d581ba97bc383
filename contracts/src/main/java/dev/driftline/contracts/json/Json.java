package dev.driftline.contracts.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.driftline.contracts.Refusal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes messages, and reads those that Driftline wrote. Users' documents go through {@link StrictJson}. */
public final class Json {

    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .build())
            .addModule(new NumbersModule())
            .addModule(new JavaTimeModule())
            .annotationIntrospector(new SealedSubtypes())
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();

    private Json() {}

    /** The shared mapper, for trees and streams. Do not reconfigure it. */
    public static ObjectMapper mapper() {
        return MAPPER;
    }

    /**
     * Writes a message as UTF-8.
     *
     * @throws Refusal if it holds a NaN or an infinity
     */
    public static byte[] write(Object message) {
        try {
            return MAPPER.writeValueAsBytes(message);
        } catch (IOException e) {
            throw whyUnwritten(e);
        }
    }

    /** As {@link #write(Object)}, into a stream, which it closes. */
    public static void write(Object message, OutputStream out) {
        try {
            MAPPER.writeValue(out, message);
        } catch (IOException e) {
            throw whyUnwritten(e);
        }
    }

    private static RuntimeException whyUnwritten(IOException failure) {
        if (failure instanceof JsonMappingException e && e.getCause() instanceof ArithmeticException) {
            String pointer = e.getPath().stream()
                    .map(step -> "/" + requireNonNullElse(step.getFieldName(), step.getIndex()))
                    .collect(Collectors.joining());
            return new Refusal(
                    "not-finite", pointer + " came out as NaN or infinite. Check the input's sizes and units.");
        }
        return new UncheckedIOException(failure);
    }

    /**
     * Reads a message, ignoring fields that this release does not know.
     *
     * @throws Refusal if there is no such message in the bytes
     */
    public static <T> T read(byte @Nullable [] json, Class<T> type) {
        try {
            T message = json == null || json.length == 0 ? null : MAPPER.readValue(json, type);
            if (message == null) {
                throw new Refusal(StrictJson.UNDECODABLE, "The record has no value.");
            }
            return message;
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException parse ? parse.getOriginalMessage() : e.getMessage();
            throw new Refusal(StrictJson.UNDECODABLE, "The record is not a " + type.getSimpleName() + ": " + cause);
        }
    }

    /** Takes a sealed type's cases from its {@code permits} clause, so that they are listed once. */
    private static final class SealedSubtypes extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public List<NamedType> findSubtypes(Annotated annotated) {
            Class<?> type = annotated.getRawType();
            return type.isSealed() && type.isInterface()
                    ? Stream.of(type.getPermittedSubclasses())
                            .map(NamedType::new)
                            .toList()
                    : super.findSubtypes(annotated);
        }
    }
}
