package dev.driftline.gateway.platform.openapi;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.TopicDescription;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.json.AsyncApi;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.SchemaBook;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.messaging.analysis.messages.JobTopic;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Describes the topics, for those who use Kafka directly. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
public class DescriptionResource {
    private static final List<TopicDescription> TOPICS = Stream.concat(
                    Stream.of(Topic.values()).map(TopicDescription::of),
                    Stream.of(JobTopic.values()).map(JobTopic::describe))
            .toList();

    @GET
    @Path("asyncapi")
    @Operation(operationId = "getAsyncApi", summary = "The topics and their messages, as AsyncAPI 3")
    public Response asyncApi() {
        return Response.ok(Json.write(AsyncApi.document(TOPICS))).build();
    }

    @GET
    @Path("schemas/{topic}")
    @Operation(operationId = "getSchema", summary = "The JSON Schema of a topic's message")
    public Response schema(@PathParam("topic") String name) {
        for (TopicDescription topic : TOPICS) {
            if (topic.topicName().equals(name)) {
                return Response.ok(Json.write(SchemaBook.standalone(topic))).build();
            }
        }
        List<String> names = TOPICS.stream().map(TopicDescription::topicName).toList();
        throw HttpProblem.notFound("There is no topic " + Problems.quote(name) + "." + Nearest.suggest(name, names, 1));
    }
}
