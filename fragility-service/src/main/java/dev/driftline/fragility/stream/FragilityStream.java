package dev.driftline.fragility.stream;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.event.Stage;
import dev.driftline.fragility.FragilityStep;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.Step;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Relays site hazards to fragility functions and damage matrices. */
@Singleton
public class FragilityStream {
    private final FragilityStep step = new FragilityStep();
    private final Relay relay;

    FragilityStream(Relay relay) {
        this.relay = relay;
    }

    @Incoming("site-hazards")
    @Blocking
    void consume(ConsumerRecords<byte[], byte[]> batch) {
        relay(batch, Topic.DAMAGE_MATRICES);
    }

    /** The slow lane: one record at a time, on a thread of its own. */
    @Incoming("simulations")
    @Blocking("slow-lane")
    void consumeSlow(ConsumerRecords<byte[], byte[]> batch) {
        relay(batch, Topic.SIMULATED_DAMAGE);
    }

    private void relay(ConsumerRecords<byte[], byte[]> batch, Topic next) {
        relay.run(Stage.FRAGILITY, batch, Step.on(SiteHazard.class, (site, outbox) -> {
            FragilityStep.Output output = step.assess(site);
            outbox.send(Topic.FRAGILITY_FUNCTIONS, output.function());
            outbox.send(next, output.damage());
        }));
    }
}
