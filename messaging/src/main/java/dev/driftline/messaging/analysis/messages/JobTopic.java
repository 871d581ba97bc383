package dev.driftline.messaging.analysis.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.TopicDescription;
import java.util.List;
import java.util.Locale;

/** The internal topics of analyses and ranges, in the order of the flow. Every record's key is its job's number. */
public enum JobTopic {
    FROZEN_PORTFOLIOS(FrozenPart.class, "Each job's buildings and terms, in parts that tasks name by offset."),
    ANALYSIS_PLANS(JobPlan.class, "Analyses whose events are to be drawn and cut into tasks."),
    ANALYSIS_TASKS(JobTask.class, "Some of an analysis's buildings under some of its events."),
    RANGE_TASKS(JobTask.class, "The same for an earthquake's range, which goes first."),
    TASK_RESULTS(TaskResult.class, "The sums that a task found, or why it failed."),
    JOB_SIGNALS(JobSignal.class, "Tells every replica that a job has ended, or that all must pause.");

    private final String topicName;
    private final Class<?> message;
    private final String description;

    JobTopic(Class<?> message, String description) {
        this.topicName = "driftline." + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".v1";
        this.message = message;
        this.description = description;
    }

    public String topicName() {
        return topicName;
    }

    /** Whether every replica reads all of it, outside a consumer group. Such a topic has one partition. */
    public boolean readByAll() {
        return this == FROZEN_PORTFOLIOS || this == JOB_SIGNALS;
    }

    public TopicDescription describe() {
        return new TopicDescription(topicName, Topic.Kind.INTERNAL, List.of(message), description);
    }

    public static byte[] key(long job) {
        return Long.toString(job).getBytes(UTF_8);
    }
}
