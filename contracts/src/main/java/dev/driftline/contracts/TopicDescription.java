package dev.driftline.contracts;

import java.util.List;

/**
 * What the AsyncAPI document says of a topic. Other modules describe their internal topics with it.
 *
 * @param messages the main one first
 */
@Internal
public record TopicDescription(String topicName, Topic.Kind kind, List<Class<?>> messages, String description) {
    public static TopicDescription of(Topic topic) {
        return new TopicDescription(topic.topicName(), topic.kind(), topic.messages(), topic.description());
    }
}
