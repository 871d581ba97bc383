package dev.driftline.gateway.analysis.jobs;

import dev.driftline.contracts.Refusal;
import dev.driftline.engine.internal.portfolio.AnalysisMerger;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.analysis.FrozenPortfolioWriter;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * The things that one kind of job is done for, each named by a number. {@link JobRunner} finds every bean of this type.
 * To cancel a job, it is enough that its owner is no longer pending.
 */
public interface JobOwners {
    JobKind kind();

    /** Those that wait for their figures, the most urgent first. */
    List<Long> pending(Sql sql) throws SQLException;

    /**
     * Writes the owner's portfolio, and gives the plan for it. Empty if there is nothing to sample, and the owner is
     * then no longer pending.
     *
     * @throws Refusal with the reason for which the owner fails
     */
    Optional<AnalysisPlan> freeze(Sql snapshot, long owner, FrozenPortfolioWriter writer) throws SQLException;

    /** Stores the figures, unless the owner is no longer pending. */
    void finish(Sql sql, long owner, AnalysisPlan plan, AnalysisMerger merger) throws SQLException;

    /** Does nothing unless the owner is pending. */
    void fail(Sql sql, long owner, String error) throws SQLException;

    /** Removes a little of what deleted owners have left, and says whether there was any. */
    default boolean removeSomeDeleted(Sql sql) throws SQLException {
        return false;
    }
}
