package dev.driftline.gateway.earthquake.observations;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.impact.Observation;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An observation as it is kept. */
public record ReceivedObservation(
        Observation observation,
        Instant receivedAt,

        @Doc("The key or user that sent it. Absent for another producer of the topic.") @Nullable
        String sender) {

    /** Some observations, by portfolio and building, and then in the order of their arrival. */
    public record Page(
            List<ReceivedObservation> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next) {}
}
