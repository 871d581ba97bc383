package dev.driftline.contracts.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Limits;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.check.Problems;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads a user's document, and refuses whatever the contract does not allow, with a pointer to each fault. */
public final class StrictJson {
    /** The code of a refusal of bytes that are not JSON at all. */
    public static final String UNDECODABLE = "undecodable";

    /** Bounds a document's tree to about 50 MB of heap. No event is long enough to reach it. */
    private static final int MOST_TOKENS = 1_000_000;

    private static final Map<Integer, JsonFactory> PARSERS_BY_DEPTH = new ConcurrentHashMap<>();

    private StrictJson() {}

    /**
     * Parses, checks and binds a document.
     *
     * @throws InvalidInput with the faults
     */
    public static <T> T read(byte @Nullable [] json, Class<T> type) {
        return bind(parse(json), type);
    }

    /**
     * Parses exactly one JSON value.
     *
     * @throws InvalidInput if the bytes are anything else
     */
    public static JsonNode parse(byte @Nullable [] json) {
        if (json == null) {
            throw undecodable("", "The record is a tombstone: it has no value.");
        }
        JsonFactory parsers = PARSERS_BY_DEPTH.computeIfAbsent(Limits.inForce().depth(), StrictJson::parsers);
        try (JsonParser parser = parsers.createParser(json)) {
            return parseOne(parser);
        } catch (IOException e) {
            throw undecodable("", "Not readable as JSON: " + e.getMessage());
        }
    }

    /**
     * Checks a parsed document against the type's {@link Shape} and its own rules, and binds it.
     *
     * @throws InvalidInput with the faults
     */
    public static <T> T bind(JsonNode document, Class<T> type) {
        Problems problems = new Problems();
        Shapes.of(type).check(document, problems);
        problems.throwIfAny();
        T message;
        try {
            message = Json.mapper().treeToValue(document, type);
        } catch (JsonProcessingException e) {
            throw InvalidInput.at("", e.getOriginalMessage());
        }
        if (message instanceof Checked checked) {
            checked.check(problems);
            problems.throwIfAny();
        }
        return message;
    }

    private static JsonFactory parsers(int depth) {
        return JsonFactory.builder()
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(depth)
                        .maxTokenCount(MOST_TOKENS)
                        .build())
                .build();
    }

    private static JsonNode parseOne(JsonParser parser) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw undecodable("", "The document is empty.");
            }
            JsonNode document = Json.mapper().readTree(parser);
            if (parser.nextToken() != null) {
                throw undecodable("", "More follows the end of the JSON document" + place(parser) + ".");
            }
            return document;
        } catch (StreamConstraintsException e) {
            throw undecodable("", "Past a limit: " + e.getOriginalMessage().replaceAll(", from `.*`", ""));
        } catch (JsonProcessingException e) {
            String pointer = parser.getParsingContext().pathAsPointer().toString();
            String cause =
                    e.getOriginalMessage().replaceAll("(?s)(: enable `| \\((start marker|for \\w+ start)).*", "");
            throw undecodable(pointer, "Not valid JSON" + place(parser) + ": " + cause);
        }
    }

    private static String place(JsonParser parser) {
        JsonLocation at = parser.currentLocation();
        return " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    }

    private static InvalidInput undecodable(String pointer, String detail) {
        return new InvalidInput(UNDECODABLE, List.of(new Problem(pointer, detail)));
    }
}
