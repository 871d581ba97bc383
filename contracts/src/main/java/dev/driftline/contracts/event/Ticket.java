package dev.driftline.contracts.event;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.Submission;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says which assessment of which building an event belongs to. It is made once, from the submission, and every later
 * event carries it unchanged, so that a failure at any stage is still a result of the right building.
 */
public record Ticket(
        String id,
        String portfolio,
        String buildingId,
        @Nullable Long revision,
        @Nullable String name,
        @Nullable Map<String, String> tags,
        @Nullable Location location,
        @Nullable Money value,
        Origin origin) {

    public Ticket {
        requireNonNull(id, "id");
        requireNonNull(portfolio, "portfolio");
        requireNonNull(buildingId, "buildingId");
        requireNonNull(origin, "origin");
    }

    public static Ticket of(Submission submission, Origin origin) {
        return of(submission.id() == null ? origin.derivedId() : submission.id(), submission, origin);
    }

    public static Ticket of(String id, Submission submission, Origin origin) {
        return new Ticket(
                id,
                submission.portfolio(),
                submission.buildingId(),
                submission.revision(),
                submission.name(),
                submission.tags(),
                submission.location(),
                Money.valueOf(submission.completeExposure()),
                origin);
    }

    public Ticket withoutTags() {
        return new Ticket(id, portfolio, buildingId, revision, name, null, location, value, origin);
    }

    /** The key of every record about a building. */
    public static String key(String portfolio, String buildingId) {
        return portfolio + "/" + buildingId;
    }

    public String key() {
        return key(portfolio, buildingId);
    }
}
