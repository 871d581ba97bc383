package dev.driftline.contracts.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.result.Assessment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the published schemas against an independent validator. */
class SchemaBookTest {
    private static JsonSchema schema(Topic topic) {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(SchemaBook.standalone(topic));
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theSchemaTakesEachExampleAndRefusesAnUnknownField(Path example) throws IOException {
        ObjectNode submission = (ObjectNode) StrictJson.parse(Files.readAllBytes(example));
        assertThat(schema(Topic.SUBMISSIONS).validate(submission)).isEmpty();
        submission.withObjectProperty("structure").put("unknown", 1);
        assertThat(schema(Topic.SUBMISSIONS).validate(submission)).isNotEmpty();
    }

    @Test
    void aResultMayGainFields() {
        Ticket ticket = new Ticket("id", "p", "b", 1L, null, null, null, null, new Origin(Instant.EPOCH, 0, 0));
        ObjectNode result = Json.mapper().valueToTree(Assessment.pending(ticket));
        result.put("addedLater", 1);
        assertThat(schema(Topic.LOSS_VALUATIONS).validate(result)).isEmpty();
        assertThat(Json.read(Json.write(result), Assessment.class).ticket()).isEqualTo(ticket);
    }

    @ParameterizedTest
    @EnumSource
    void asyncApiDescribesEachTopic(Topic topic) {
        JsonNode api = AsyncApi.document();
        assertThat(api.path("channels").path(topic.topicName()).findValuesAsText("$ref"))
                .isNotEmpty();
        assertThat(api.findValuesAsText("$ref"))
                .noneMatch(reference -> api.at(reference.substring(1)).isMissingNode());
    }
}
