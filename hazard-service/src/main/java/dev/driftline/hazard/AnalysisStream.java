package dev.driftline.hazard;

import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.analysis.JobPublisher;
import dev.driftline.messaging.analysis.messages.JobPlan;
import dev.driftline.messaging.analysis.messages.JobTopic;
import dev.driftline.messaging.reference.ReferenceLibrary;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/**
 * Consumes the plans of analyses, draws each one's events, and publishes them as tasks for loss-service.
 *
 * <p>It takes one plan at a time, on a thread of its own. A plan that is delivered again gives the same tasks again. If
 * the drawing fails, the analysis fails with the reason. An outage is retried until it ends.
 */
@Singleton
public class AnalysisStream {
    private final Relay relay;
    private final JobPublisher publisher;
    private final ReferenceLibrary library;

    AnalysisStream(Relay relay, JobPublisher publisher, ReferenceLibrary library) {
        this.relay = relay;
        this.publisher = publisher;
        this.library = library;
    }

    @Incoming("analysis-plans")
    @Blocking("analyses")
    void consume(ConsumerRecords<byte[], byte[]> batch) {
        relay.run(Stage.HAZARD, batch, (record, outbox) -> {
            JobPlan job = Json.read(record.value(), JobPlan.class);
            publisher.attempt(job.job(), Stage.HAZARD, () -> {
                publisher.sendTasks(job, sourceModel(job.plan().request().sourceModel()), JobTopic.ANALYSIS_TASKS);
                return List.of();
            });
        });
    }

    private @Nullable SourceModel sourceModel(@Nullable String name) {
        return name == null
                ? null
                : library.lookup().view(ReferenceKind.SOURCE_MODEL, name, SourceModel.class, SourceModel.class::cast);
    }
}
