package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.EarthquakeFaults.refusal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.earthquake.Mechanism;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** ShakeMap 4's {@code rupture.json}: a GeoJSON collection of a rupture's planes, whose metadata may give the event. */
final class ShakeMapRupture {
    private static final Set<String> OWN_METADATA = Set.of("mag", "reference", "netid");

    private ShakeMapRupture() {}

    /** Tells the file from a feed, which is a collection with metadata too. Faults in the JSON are left to its reader. */
    static boolean recognises(BoundedInput in) throws IOException {
        try (JsonParser parser = SavedFeed.READER.createParser(in.text())) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                if (parser.nextToken() == JsonToken.START_OBJECT && "metadata".equals(parser.currentName())) {
                    while (parser.nextToken() == JsonToken.FIELD_NAME) {
                        if (OWN_METADATA.contains(parser.currentName())) {
                            return true;
                        }
                        parser.nextToken();
                        parser.skipChildren();
                    }
                }
                parser.skipChildren();
            }
            return false;
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    /** The earthquake of the file's metadata, with its rupture. */
    static EarthquakeReport read(JsonNode document, SourceBuilder source) {
        JsonNode metadata = document.path("metadata");
        if (!metadata.hasNonNull("mag")) {
            throw refusal(
                    "The rupture's metadata gives no mag, so the file is only an outline. Send it with its source.");
        }
        double lon = EventValues.longitude(number(metadata, "lon"));
        source.identify(text(metadata, "id"), List.of());
        source.originator(text(metadata, "netid"));
        source.time(new EventTimes(lon).parse(text(metadata, "time"), "The rupture's time"));
        source.fields()
                .put("magnitude", number(metadata, "mag"))
                .put("lat", number(metadata, "lat"))
                .put("lon", lon);
        if (metadata.hasNonNull("depth")) {
            source.fields().put("depth", number(metadata, "depth"));
        }
        if ("SCENARIO".equalsIgnoreCase(text(metadata, "event_type"))
                || metadata.path("id").asText().endsWith("_se")) {
            source.fields().put("drill", true);
            source.warn("rupture-as-drill", "The rupture is a scenario's, so it was taken as a drill.");
        }
        addTo(source, document);
        return source.report(null);
    }

    /** Gives a source the file's outline and mechanism. A file of one point, which is the hypocentre, has no outline. */
    static void addTo(SourceBuilder source, JsonNode document) {
        JsonNode features = document.path("features");
        if (!features.isArray() || features.isEmpty()) {
            throw refusal("The rupture file has no features. It must be ShakeMap's rupture.json, or NRML.");
        }
        ArrayNode polygons = JsonNodeFactory.instance.arrayNode();
        for (JsonNode feature : features) {
            String type = feature.at("/geometry/type").asText();
            JsonNode coordinates = feature.at("/geometry/coordinates");
            if (type.equals("MultiPolygon") && coordinates instanceof ArrayNode several && !several.isEmpty()) {
                polygons.addAll(several);
            } else if (type.equals("Polygon") && coordinates.isArray()) {
                polygons.add(coordinates);
            } else if (!type.equals("Point") || features.size() > 1) {
                throw refusal(
                        "A rupture's features must be polygons with coordinates, or one Point, but one has the type "
                                + Problems.quote(type) + ".");
            }
        }
        source.rupture(polygons, mechanism(document.path("metadata")));
    }

    /** ShakeMap writes a rake of 0 where it knows none, so only another value says more than {@code ALL}. */
    private static @Nullable Mechanism mechanism(JsonNode metadata) {
        String mech = metadata.path("mech").asText("").strip();
        return switch (mech.toUpperCase(Locale.ROOT)) {
            case "SS" -> Mechanism.STRIKE_SLIP;
            case "RS" -> Mechanism.REVERSE;
            case "NM" -> Mechanism.NORMAL;
            case "ALL", "" ->
                metadata.hasNonNull("rake") && number(metadata, "rake") != 0
                        ? Mechanism.ofRake(number(metadata, "rake"))
                        : null;
            default ->
                throw refusal("The rupture's mech must be SS, RS, NM or ALL, but is " + Problems.quote(mech) + ".");
        };
    }

    private static double number(JsonNode metadata, String name) {
        return EventValues.number(text(metadata, name), "The rupture's " + name);
    }

    private static @Nullable String text(JsonNode metadata, String name) {
        return metadata.hasNonNull(name) ? metadata.path(name).asText().strip() : null;
    }
}
