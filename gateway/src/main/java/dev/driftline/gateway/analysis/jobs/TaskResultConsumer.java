package dev.driftline.gateway.analysis.jobs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.analysis.messages.TaskResult;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Stores the results of tasks, on a thread of its own. A part of a task's sums and its job's progress are stored in one
 * transaction, so a result that is delivered twice counts once. One that its job does not wait for is ignored. {@link
 * Relay} waits out an outage.
 */
@Singleton
class TaskResultConsumer {
    private final Relay relay;
    private final Database database;

    TaskResultConsumer(Relay relay, Database database) {
        this.relay = relay;
        this.database = database;
    }

    @Incoming("task-results")
    @Blocking("task-results")
    void consume(ConsumerRecords<byte[], byte[]> records) {
        relay.run(Stage.GATEWAY, records, (record, outbox) -> {
            TaskResult result = Json.read(record.value(), TaskResult.class);
            database.write(sql -> store(sql, result, record.value()));
        });
    }

    private static void store(Sql sql, TaskResult result, byte[] bytes) throws SQLException {
        Job job = JobStore.lock(sql, result.job()).orElse(null);
        if (job == null) {
            return;
        }
        TaskSums sums = result.sums();
        if (sums != null && job.state().awaits(sums.tail())) {
            JobStore.addSums(sql, job, sums, bytes);
        } else if (sums == null && job.state().isSampling()) {
            JobStore.taskFailed(sql, job, requireNonNull(result.error(), "error"));
        }
    }
}
