package dev.driftline.hazard;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.SourcesHazard;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.hazard.HazardStep;
import dev.driftline.messaging.Outbox;
import dev.driftline.messaging.Relay;
import dev.driftline.messaging.Step;
import dev.driftline.messaging.Submissions;
import dev.driftline.messaging.reference.ReferenceLibrary;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Consumes submissions, validates them, and publishes each one's site hazard. Long work takes the slow lane, so that it
 * does not hold up the rest: a building on a source model comes back by the source-hazards topic, and one whose damage
 * takes long goes on by the simulations topic.
 *
 * <p>Each of the two channels runs its batches one at a time, on a worker thread of its own. A record that fails goes to
 * the failures topic, and the rest of its batch goes on. An outage is retried until it ends.
 */
@Singleton
public class HazardStream {
    private static final Warning HAZARD_FAILED = new Warning(
            "hazard-failed", "The building has no long-term figures. It is still assessed after earthquakes.");

    private final HazardStep step = new HazardStep();
    private final Relay relay;
    private final ReferenceLibrary library;
    private final Submissions submissions;

    HazardStream(Relay relay, Submissions submissions, ReferenceLibrary library) {
        this.library = library;
        this.relay = relay;
        this.submissions = submissions;
    }

    @Incoming("submissions")
    @Blocking
    void consume(ConsumerRecords<byte[], byte[]> batch) {
        References references = library.lookup();
        relay.run(Stage.HAZARD, batch, submissions.step((ticket, submission, outbox) -> {
            if (submission.hazard() instanceof SourcesHazard sources) {
                outbox.send(Topic.SOURCE_HAZARDS, pending(ticket, submission, sources));
            } else {
                assess(ticket, submission, references, outbox);
            }
        }));
    }

    @Incoming("source-hazards")
    @Blocking("slow-lane")
    void consumeSlow(ConsumerRecords<byte[], byte[]> batch) {
        References references = library.lookup();
        relay.run(
                Stage.HAZARD,
                batch,
                Step.on(
                        SiteHazard.class,
                        (site, outbox) -> assess(site.ticket(), submission(site), references, outbox)));
    }

    private void assess(Ticket ticket, Submission submission, References references, Outbox outbox) {
        SiteHazard site;
        try {
            site = step.assess(ticket, submission, references);
        } catch (Refusal refusal) {
            if (submission.hazard() == null) {
                throw refusal;
            }
            outbox.failLater(refusal);
            site = step.assess(ticket, submission.withoutHazard(HAZARD_FAILED), references);
        }
        outbox.send(site.slow() ? Topic.SIMULATIONS : Topic.SITE_HAZARDS, site);
    }

    /** A checked and pinned submission, as it waits for the slow lane. {@link #submission} is the inverse. */
    private static SiteHazard pending(Ticket ticket, Submission submission, SourcesHazard hazard) {
        return new SiteHazard(
                ticket,
                null,
                submission.structure(),
                submission.exposure(),
                submission.retrofit(),
                submission.analysisOrDefault(),
                requireNonNullElse(submission.notes(), List.of()),
                List.of(),
                null,
                hazard);
    }

    private static Submission submission(SiteHazard site) {
        Ticket ticket = site.ticket();
        if (site.pending() == null || ticket.location() == null) {
            throw new Refusal(StrictJson.UNDECODABLE, "The record names no source model, or no location.");
        }
        return new Submission(
                ticket.portfolio(),
                ticket.buildingId(),
                ticket.id(),
                ticket.revision(),
                ticket.name(),
                ticket.tags(),
                ticket.location(),
                site.pending(),
                site.structure(),
                site.exposure(),
                site.retrofit(),
                site.analysis(),
                site.warnings());
    }
}
