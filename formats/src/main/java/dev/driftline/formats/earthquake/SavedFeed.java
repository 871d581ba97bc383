package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.EarthquakeFaults.refusal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;

/** Picks an event from a GeoJSON feature collection. Each feature is held to the input's bound, and the file is not. */
final class SavedFeed {
    /** Python writes NaN for a missing value, when it saves a feed again. */
    static final ObjectReader READER = Json.mapper().reader().with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

    private SavedFeed() {}

    /** Empty if the document is not a collection. */
    static Optional<JsonNode> pick(BoundedInput in, SourceBuilder source) throws IOException {
        try (JsonParser parser = READER.createParser(in.text())) {
            if (!findFeatures(parser)) {
                return Optional.empty();
            }
            EventPicker<JsonNode> picker = new EventPicker<>("The GeoJSON", source);
            try {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    JsonNode feature = feature(parser);
                    picker.offer(feature, UsgsFeature.ids(feature));
                    in.resetCount();
                }
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    parser.nextToken();
                    parser.skipChildren();
                }
                if (parser.nextToken() != null) {
                    throw refusal("More follows the end of the GeoJSON, at line "
                            + parser.currentLocation().getLineNr() + ".");
                }
            } catch (JsonProcessingException e) {
                throw refusal("The GeoJSON is truncated or not valid JSON at line "
                        + parser.currentLocation().getLineNr() + ", column "
                        + parser.currentLocation().getColumnNr() + ".");
            }
            return Optional.of(picker.pick());
        }
    }

    /** A fault before the features is left to {@link StrictJson}, which explains it. */
    private static boolean findFeatures(JsonParser parser) throws IOException {
        try {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                if (parser.nextToken() == JsonToken.START_ARRAY && "features".equals(parser.currentName())) {
                    return true;
                }
                parser.skipChildren();
            }
            return false;
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    /** The feature is copied out first, since only {@link StrictJson} bounds the size of a tree. */
    private static JsonNode feature(JsonParser parser) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator copy = Json.mapper().createGenerator(bytes)) {
            copy.copyCurrentStructure(parser);
        }
        return StrictJson.parse(bytes.toByteArray());
    }
}
