package dev.driftline.formats.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.driftline.contracts.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a GeoJSON FeatureCollection, one feature at a time. */
public final class GeoJsonOutput {
    private final JsonGenerator json;

    record Geometry(String type, Object coordinates) {}

    public GeoJsonOutput(OutputStream out) throws IOException {
        json = Json.mapper()
                .writer()
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .createGenerator(out);
        json.disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        json.writeArrayFieldStart("features");
    }

    /** Adds a point; without a place, its geometry is null. {@code properties} is a record or a map. */
    public void feature(String id, @Nullable Double lat, @Nullable Double lon, Object properties) throws IOException {
        feature(id, lat == null || lon == null ? null : new Geometry("Point", new double[] {lon, lat}), properties);
    }

    void feature(String id, @Nullable Geometry geometry, Object properties) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeStringField("id", id);
        json.writeObjectField("geometry", geometry);
        json.writeObjectField("properties", properties);
        json.writeEndObject();
    }

    /** Ends the collection. An export that fails first stays invalid JSON, and so cannot pass for a whole one. */
    public void finish() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.flush();
    }
}
