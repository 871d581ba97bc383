package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.event.Money;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.event.Ticketed;
import dev.driftline.contracts.submission.Location;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The result for one submission: the body of {@code GET /v1/assessments/{id}}, and a loss valuation. */
@Doc("The result for one submission. A figure that was not computed is absent, never zero.")
public record Assessment(
        String id,
        Status status,
        String portfolio,
        String buildingId,
        @Nullable Long revision,
        @Nullable String name,
        @Nullable Map<String, String> tags,
        @Nullable Location location,

        @Doc("The building's value as submitted, whether or not it has a loss.") @Nullable
        Money value,

        Origin origin,
        @Nullable AssessmentError error,
        List<Warning> warnings)
        implements Ticketed {

    public static Assessment pending(Ticket ticket) {
        return without(ticket, Status.PENDING, null);
    }

    public static Assessment failed(Ticket ticket, AssessmentError error) {
        return without(ticket, Status.FAILED, error);
    }

    private static Assessment without(Ticket ticket, Status status, @Nullable AssessmentError error) {
        return new Assessment(
                ticket.id(),
                status,
                ticket.portfolio(),
                ticket.buildingId(),
                ticket.revision(),
                ticket.name(),
                ticket.tags(),
                ticket.location(),
                ticket.value(),
                ticket.origin(),
                error,
                List.of());
    }

    @Override
    public Ticket ticket() {
        return new Ticket(id, portfolio, buildingId, revision, name, tags, location, value, origin);
    }
}
