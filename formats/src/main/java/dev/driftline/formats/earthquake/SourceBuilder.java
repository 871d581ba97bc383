package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.EarthquakeFaults.refusal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.earthquake.Mechanism;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.Names;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds an {@link Earthquake} from the fields of another format, and gathers warnings on the way. The result is
 * checked by the same rules as Driftline's own JSON.
 */
final class SourceBuilder {

    private final @Nullable String chosenId;
    private final ObjectNode fields = JsonNodeFactory.instance.objectNode();
    private final Notes notes = new Notes();
    private boolean picked;
    private @Nullable String scenarioOf;

    SourceBuilder(@Nullable String chosenId) {
        this.chosenId = chosenId;
    }

    /** Continues from a report without a map, to add to its source. */
    static SourceBuilder from(EarthquakeReport report) {
        SourceBuilder source = new SourceBuilder(null);
        source.fields.setAll(Json.mapper().<ObjectNode>valueToTree(report.source()));
        report.warnings().forEach(warning -> source.warn(warning.code(), warning.detail()));
        return source;
    }

    @Nullable
    String chosenId() {
        return chosenId;
    }

    /** The fields of an {@link Earthquake}, to be filled in. */
    ObjectNode fields() {
        return fields;
    }

    void warn(String code, String detail) {
        notes.warn(code, detail);
    }

    /** Notes that the user's id picked the event from several, and so is one of its own. */
    void markPicked() {
        picked = true;
    }

    /** Sets the id and aliases. An id that the user made up gets no aliases, which would join it to the original event. */
    void identify(@Nullable String id, Collection<String> aliases) {
        String name = chosenId == null ? id : chosenId;
        if (name == null || name.isBlank()) {
            throw refusal("The file gives the event no id. Give one with the option 'id'.");
        }
        fields.put("id", key(name));
        if (chosenId == null || picked) {
            Stream.concat(Stream.ofNullable(id), aliases.stream())
                    .filter(alias -> !alias.isBlank())
                    .map(SourceBuilder::key)
                    .filter(alias -> !alias.equals(key(name)))
                    .distinct()
                    .forEach(alias -> fields.withArrayProperty("aliases").add(alias));
        }
    }

    /** Names one of an event's scenarios. The event's id is no alias, which would make them versions of each other. */
    void identifyScenario(String id, String eventId) {
        identify(id, List.of());
        scenarioOf = chosenId == null && key(eventId).matches(Names.KEY) ? key(eventId) : null;
    }

    void time(OffsetDateTime time) {
        fields.put("time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
    }

    void originator(@Nullable String name) {
        if (name != null && !name.isBlank()) {
            fields.put("originator", key(name));
        }
    }

    void magnitudeType(@Nullable String type) {
        if (type != null && !type.toLowerCase(Locale.ROOT).startsWith("mw")) {
            warn("magnitude-type", "Took a magnitude of type " + Problems.quote(type) + " as moment magnitude.");
        }
    }

    void eventType(@Nullable String type) {
        if ("not existing".equalsIgnoreCase(type)) {
            throw refusal("The file withdraws the event: there is nothing to assess.");
        } else if (type != null && !type.equalsIgnoreCase("earthquake")) {
            warn("event-type", "The event's type is " + Problems.quote(type) + ". It was assessed as an earthquake.");
        }
    }

    /** A focal mechanism does not say which plane is the fault, so it counts only where its planes agree. */
    void mechanism(List<Double> rakes) {
        List<Mechanism> classes =
                rakes.stream().map(Mechanism::ofRake).distinct().toList();
        if (classes.size() == 1) {
            fields.put("mechanism", classes.get(0).label());
        }
    }

    /** Sets the rupture from a MultiPolygon's coordinates, if it has any, and the mechanism unless the source has one. */
    void rupture(ArrayNode polygons, @Nullable Mechanism mechanism) {
        if (!polygons.isEmpty()) {
            fields.putObject("rupture").put("type", "MultiPolygon").set("coordinates", polygons);
        }
        if (mechanism != null && !fields.hasNonNull("mechanism")) {
            fields.put("mechanism", mechanism.label());
        }
    }

    Earthquake bind() {
        try {
            return SourceJson.read(fields);
        } catch (InvalidInput e) {
            Problem first = e.problems().get(0);
            throw refusal("The event's " + first.pointer().replaceFirst("^/", "") + " " + first.detail() + ".");
        }
    }

    EarthquakeReport report(@Nullable ShakeMap map) {
        return new EarthquakeReport(bind(), map, notes.warnings(), scenarioOf);
    }

    /** A name with only the characters that an id may have. */
    static String key(String name) {
        return name.strip().replaceAll("[^A-Za-z0-9._:-]", "-");
    }
}
