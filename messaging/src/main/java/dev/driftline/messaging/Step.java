package dev.driftline.messaging;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Ticketed;
import dev.driftline.contracts.json.StrictJson;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What a service does with one record. It refuses a record by throwing a {@link Refusal}. */
@FunctionalInterface
public interface Step {
    void apply(ConsumerRecord<byte[], byte[]> record, Outbox outbox);

    /** A step on an event about one assessment, which fails if the step throws. */
    static <T extends Ticketed> Step on(Class<T> type, BiConsumer<T, Outbox> step) {
        return (record, outbox) -> {
            T event = outbox.codec().read(record.value(), type);
            if (event.ticket() == null) {
                throw new Refusal(StrictJson.UNDECODABLE, "The record has no ticket.");
            }
            outbox.about(event.ticket());
            step.accept(event, outbox);
        };
    }
}
