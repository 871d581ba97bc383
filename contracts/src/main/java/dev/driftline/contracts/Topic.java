package dev.driftline.contracts;

import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.event.DamageMatrix;
import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.event.Failure;
import dev.driftline.contracts.event.FragilityFunction;
import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.impact.Alert;
import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.reassessment.Reassessment;
import dev.driftline.contracts.reference.Chunk;
import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Retirement;
import dev.driftline.contracts.submission.Submission;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The Kafka topics, with the message that each carries. Topic creation and the AsyncAPI document come from here. */
@SuppressWarnings("deprecation") // Reassessment is the released name of the earthquake topics' schema
public enum Topic {
    SUBMISSIONS(
            Topic.Kind.INPUT,
            Submission.class,
            "Buildings to assess. Key them by portfolio/buildingId.",
            Retirement.class),
    SITE_HAZARDS(Topic.Kind.INTERNAL, SiteHazard.class, "Each building's hazard, with what later stages need."),
    FRAGILITY_FUNCTIONS(Topic.Kind.OUTPUT, FragilityFunction.class, "Each building's fitted fragility."),
    DAMAGE_MATRICES(Topic.Kind.INTERNAL, DamageMatrix.class, "Each building's damage, with what later stages need."),
    SIMULATIONS(Topic.Kind.INTERNAL, SiteHazard.class, "Site hazards whose damage takes long to work out."),
    SIMULATED_DAMAGE(Topic.Kind.INTERNAL, DamageMatrix.class, "The damage that simulations give."),
    LOSS_VALUATIONS(Topic.Kind.OUTPUT, Assessment.class, "Finished assessments."),
    REFERENCE_NAMES(Topic.Kind.REFERENCE, Manifest.class, "The names of uploads, keyed by kind/name@hash."),
    REFERENCE_CONTENT(Topic.Kind.REFERENCE, Chunk.class, "The content of uploads, keyed by hash/index."),
    EARTHQUAKES(
            Topic.Kind.INPUT,
            Earthquake.class,
            "Earthquakes' sources. The gateway also puts ShakeMaps here, in tiles."),
    REASSESSMENTS(Topic.Kind.INTERNAL, Reassessment.class, "Batches of the buildings in an earthquake's footprint."),
    SITE_SHAKING(Topic.Kind.INTERNAL, Reassessment.class, "The same batches, with each building's shaking."),
    EVENT_DAMAGE(Topic.Kind.INTERNAL, Reassessment.class, "The same batches, with each building's damage."),
    EVENT_LOSSES(Topic.Kind.INTERNAL, Reassessment.class, "The same batches, with each building's losses."),
    ALERTS(Topic.Kind.OUTPUT, Alert.class, "A live earthquake's results, for each portfolio that it reached."),
    FAILURES(Topic.Kind.OUTPUT, Failure.class, "Buildings that could not be assessed, and unreadable records."),
    DELETIONS(
            Topic.Kind.OUTPUT,
            Deletion.class,
            "Deleted portfolios and earthquakes. It is compacted and never expires."),
    SOURCE_HAZARDS(
            Topic.Kind.INTERNAL,
            SiteHazard.class,
            "Buildings whose curves are still to be computed from a source model."),
    OBSERVATIONS(Topic.Kind.INPUT, Observation.class, "What inspectors saw of buildings. Key them by portfolio.");

    /** Who writes and reads a topic. */
    public enum Kind {
        /** Written by users, as well as by the gateway. */
        INPUT,
        /** Joins two services. */
        INTERNAL,
        /** Written by the gateway and read by every replica. It has one partition, is compacted and never expires. */
        REFERENCE,
        /** Written by a service, for users to read. */
        OUTPUT
    }

    private final String topicName;
    private final Kind kind;
    private final Class<?> message;
    private final String description;
    private final @Nullable Class<?> otherMessage;

    Topic(Kind kind, Class<?> message, String description) {
        this(kind, message, description, null);
    }

    Topic(Kind kind, Class<?> message, String description, @Nullable Class<?> otherMessage) {
        this.otherMessage = otherMessage;
        this.topicName = "driftline." + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".v1";
        this.kind = kind;
        this.message = message;
        this.description = description;
    }

    /** The name on the broker, such as {@code driftline.site-hazards.v1}. */
    public String topicName() {
        return topicName;
    }

    public Kind kind() {
        return kind;
    }

    /** The topic's main message. */
    public Class<?> message() {
        return message;
    }

    /** Every message that the topic carries, the main one first. */
    public List<Class<?>> messages() {
        return otherMessage == null ? List.of(message) : List.of(message, otherMessage);
    }

    public String description() {
        return description;
    }
}
