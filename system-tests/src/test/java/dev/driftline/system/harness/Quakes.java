package dev.driftline.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One test's portfolio and earthquake, on a square degree of ocean that no other test's buildings are near. */
public record Quakes(Http http, String id, double lat, double lon) {
    public static Quakes at(Stack stack, double lon) {
        return new Quakes(stack.http(), "q" + UUID.randomUUID(), -55, lon);
    }

    public String portfolio() {
        return id;
    }

    /** A building of 1000 USD whose two worst states have a median PGA of {@code strength}. */
    public String building(String buildingId, @Nullable Double northward, String im, double strength) {
        String location = northward == null
                ? ""
                : "\"location\": {\"lat\": " + (lat + northward) + ", \"lon\": " + (lon + 0.5) + "},";
        return """
                {"portfolio": "%s", "buildingId": "%s", %s "exposure": {"currency": "USD", "value": 1000},
                 "structure": {"type": "lognormal", "im": "%s", "medians": [%s, %s, %s, %s], "betas": [0.4, 0.4, 0.4, 0.4]}}
                """.formatted(portfolio(), buildingId, location, im, strength / 4, strength / 2, strength, strength * 2);
    }

    public void add(String buildingId, @Nullable Double northward, String im, double strength) {
        assertThat(Json.text(http.assess(Json.parse(building(buildingId, northward, im, strength))), "/status"))
                .isEqualTo("done");
    }

    /** A source at the square's centre. */
    public ObjectNode source(Instant time, double magnitude) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("time", time.toString())
                .put("magnitude", magnitude)
                .put("lat", lat + 0.5)
                .put("lon", lon + 0.5);
    }

    /** A map of even PGA, in %g, without sigmas. */
    public String map(int version, String type, double pga) {
        return """
                <shakemap_grid event_id="%1$s" shakemap_version="%2$s" shakemap_originator="us" shakemap_event_type="%3$s">
                <event magnitude="6.5" depth="10" lat="%4$s" lon="%5$s" event_timestamp="%9$s"/>
                <grid_specification lon_min="%5$s" lat_min="%4$s" lon_max="%7$s" lat_max="%6$s" nlon="2" nlat="2"/>
                <grid_field index="1" name="LON" units="dd"/><grid_field index="2" name="LAT" units="dd"/>
                <grid_field index="3" name="PGA" units="%%g"/>
                <grid_data>
                %5$s %6$s %8$s
                %7$s %6$s %8$s
                %5$s %4$s %8$s
                %7$s %4$s %8$s
                </grid_data></shakemap_grid>
                """.formatted(
                        id,
                        version,
                        type,
                        lat,
                        lon,
                        lat + 1,
                        lon + 1,
                        pga,
                        Instant.now().truncatedTo(ChronoUnit.HOURS));
    }

    /** Posts a report, and gives its finished summary for the portfolio, {@link #withoutRange}. */
    public JsonNode report(Object body) {
        return withoutRange(http.send(
                        "POST",
                        "/v1/earthquakes?portfolio=" + portfolio(),
                        BodyPublishers.ofString(body.toString()),
                        "Prefer",
                        "wait=100",
                        "Content-Type",
                        "text/plain")
                .expect(200)
                .json());
    }

    public JsonNode summary() {
        return withoutRange(finished("?portfolio=" + portfolio()));
    }

    /** Waits for the range, and gives the summary of these portfolios with it. */
    public JsonNode withRange(String... portfolios) {
        return finished("?until=range&portfolio=" + String.join("&portfolio=", portfolios));
    }

    /** A range arrives a moment after its list, so two readings of one summary can be compared only without it. */
    public static JsonNode withoutRange(JsonNode summary) {
        if (summary instanceof ObjectNode object) {
            object.remove("range");
        }
        summary.forEach(Quakes::withoutRange);
        return summary;
    }

    private JsonNode finished(String query) {
        return http.get("/v1/earthquakes/" + id + query, "Prefer", "wait=100")
                .expect(200)
                .json();
    }

    /** Posts observations of the portfolio, and gives the answer once the estimate holds them. */
    public JsonNode observe(String body) {
        return http.send(
                        "POST",
                        "/v1/earthquakes/" + id + "/observations?portfolio=" + portfolio(),
                        BodyPublishers.ofString(body),
                        "Prefer",
                        "wait=100")
                .expect(200)
                .json();
    }

    public Http.Answer list(String parameters) {
        return http.get("/v1/earthquakes/" + id + "/buildings?portfolio=" + portfolio() + parameters);
    }
}
