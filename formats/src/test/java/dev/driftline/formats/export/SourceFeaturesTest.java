package dev.driftline.formats.export;

import static dev.driftline.formats.source.SourceSamples.GMM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.json.Json;
import dev.driftline.formats.source.SourceSamples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SourceFeaturesTest {
    private static JsonNode features(byte[] file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SourceFeatures.write(SourceSamples.read(file, GMM).model(), out);
        return Json.mapper().readTree(out.toByteArray()).path("features");
    }

    @Test
    void ringsAreClosedAnticlockwiseAndWholeAcrossTheAntimeridian() throws IOException {
        JsonNode features = features(SourceSamples.everyKind());

        assertThat(features.valueStream()
                        .map(feature -> feature.at("/geometry/type").asText()))
                .containsExactly("MultiPoint", "MultiPoint", "Polygon", "LineString", "Polygon", "MultiPolygon");
        assertThat(features.at("/2/geometry/coordinates"))
                .hasToString("[[[10.0,45.0],[11.0,45.0],[11.0,46.0],[10.0,46.0],[10.0,45.0]]]");
        assertThat(features.at("/4/geometry/coordinates"))
                .hasToString("[[[179.6,-20.0],[179.6,-20.4],[180.4,-20.4],[180.4,-20.0],[179.6,-20.0]]]");
        assertThat(features.at("/4/properties/lowerDepth").asDouble()).isEqualTo(35);
    }

    @Test
    void eachRowOfATableIsAPoint() throws IOException {
        JsonNode second =
                features(SourceSamples.seed("source-models/seed-ruptures.csv")).path(1);

        assertThat(second.path("id").asText()).isEqualTo("far");
        assertThat(second.at("/geometry/coordinates")).hasToString("[11.5,44.75]");
        assertThat(second.at("/properties/magnitude").asDouble()).isEqualTo(6.4);
    }
}
