package dev.driftline.contracts.json;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Internal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.TopicDescription;
import dev.driftline.contracts.Version;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Makes the AsyncAPI 3 description of the topics from {@link Topic} and the message records. */
@Internal
public final class AsyncApi {
    private AsyncApi() {}

    public static ObjectNode document() {
        return document(Stream.of(Topic.values()).map(TopicDescription::of).toList());
    }

    public static ObjectNode document(List<TopicDescription> topics) {
        ObjectNode api = JsonNodeFactory.instance.objectNode().put("asyncapi", "3.0.0");
        api.putObject("info").put("title", "Driftline topics").put("version", Version.CURRENT);
        api.put("defaultContentType", "application/json");
        ObjectNode channels = api.putObject("channels");
        ObjectNode operations = api.putObject("operations");
        SchemaBook book = new SchemaBook(SchemaBook.COMPONENTS);
        for (TopicDescription topic : topics.stream()
                .sorted(Comparator.comparing(TopicDescription::kind))
                .toList()) {
            String name = topic.topicName();
            channels.putObject(name)
                    .put("address", name)
                    .put("description", topic.description())
                    .putObject("messages")
                    .putObject(topic.messages().get(0).getSimpleName())
                    .set("payload", book.add(topic));
            String action = topic.kind() == Topic.Kind.INPUT ? "receive" : "send";
            operations
                    .putObject(action + "." + name)
                    .put("action", action)
                    .putObject("channel")
                    .put("$ref", "#/channels/" + name);
        }
        api.putObject("components").putObject("schemas").setAll(book.definitions());
        return api;
    }
}
