package dev.driftline.gateway.portfolio.assessments;

import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.DeletedBuildings;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stores results in the table of assessments and in every {@link Projection}, and removes those of deleted portfolios.
 * Every method works within the caller's transaction.
 */
@Singleton
public class ResultStore {
    private final AssessmentStore assessments;
    private final List<Projection> projections;

    ResultStore(AssessmentStore assessments, @All List<Projection> projections) {
        this.assessments = assessments;
        // Replicas that take their tables in one order cannot deadlock.
        this.projections = projections.stream()
                .sorted(Comparator.comparing(Projection::contended)
                        .thenComparing(projection -> projection.getClass().getName()))
                .toList();
    }

    /** Leaves out the results whose portfolio was deleted after they were submitted. */
    public void save(Sql sql, List<Result> arrived) throws SQLException {
        saveAdmitted(sql, admit(sql, arrived, result -> result.assessment().ticket()));
    }

    /** Stores results whose tickets have passed {@link #admit} in this transaction. */
    void saveAdmitted(Sql sql, List<Result> results) throws SQLException {
        Projection.Batch batch = new Projection.Batch(results, assessments.save(sql, results));
        for (Projection projection : projections) {
            projection.save(sql, batch);
        }
    }

    /**
     * Gives the items that were not submitted before a deletion of their portfolio, and readies the tables for them. If
     * they take the name of a deleted portfolio, its rows under their buildings' ids are removed now, since a higher
     * revision among those would otherwise win. No portfolio can be deleted until the transaction ends.
     */
    public <T> List<T> admit(Sql sql, List<T> items, Function<T, @Nullable Ticket> ticketOf) throws SQLException {
        DeletionStore.holdOff(sql, Deletion.Subject.PORTFOLIO);
        String[] portfolios = items.stream()
                .map(ticketOf)
                .filter(Objects::nonNull)
                .map(Ticket::portfolio)
                .distinct()
                .toArray(String[]::new);
        List<Deletion> deletions = DeletionStore.naming(sql, Deletion.Subject.PORTFOLIO, portfolios);
        if (deletions.isEmpty()) {
            return items;
        }
        List<T> admitted = items.stream()
                .filter(item -> !isDeleted(ticketOf.apply(item), deletions))
                .toList();
        for (PurgeStore.Purge purge : PurgeStore.of(sql, portfolios)) {
            List<String> ids = admitted.stream()
                    .map(ticketOf)
                    .filter(Objects::nonNull)
                    .filter(ticket -> ticket.portfolio().equals(purge.portfolio()))
                    .map(Ticket::buildingId)
                    .toList();
            if (!ids.isEmpty()) {
                remove(sql, new DeletedBuildings(purge, ids));
            }
        }
        return admitted;
    }

    /** See {@link Projection#dropSums}. */
    public void dropSums(Sql sql, String portfolio) throws SQLException {
        for (Projection projection : projections) {
            projection.dropSums(sql, portfolio);
        }
    }

    public void remove(Sql sql, DeletedBuildings buildings) throws SQLException {
        assessments.remove(sql, buildings);
        for (Projection projection : projections) {
            projection.remove(sql, buildings);
        }
    }

    private static boolean isDeleted(@Nullable Ticket ticket, List<Deletion> deletions) {
        return ticket != null
                && deletions.stream()
                        .anyMatch(deletion -> deletion.names().contains(ticket.portfolio())
                                && deletion.end().isAfter(ticket.origin()));
    }
}
