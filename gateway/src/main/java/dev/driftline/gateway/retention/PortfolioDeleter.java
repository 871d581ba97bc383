package dev.driftline.gateway.retention;

import dev.driftline.contracts.event.Deletion;
import dev.driftline.gateway.analysis.AnalysisStore;
import dev.driftline.gateway.earthquake.alerts.AlertStore;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.results.DeletedResults;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.Deleter;
import dev.driftline.gateway.platform.deletion.DeletionLog;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import dev.driftline.gateway.portfolio.assessments.ResultStore;
import dev.driftline.gateway.portfolio.buildings.Portfolios;
import dev.driftline.gateway.portfolio.terms.TermsStore;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Deletes a portfolio, on the request's thread. One short transaction drops its sums, alerts and terms, and hides all its other
 * rows, however many there are. {@link PortfolioPurger} removes those later. {@link DeletionLog} says what happens on
 * failure.
 */
@Singleton
class PortfolioDeleter implements Deleter {
    private final DeletionLog log;
    private final ResultStore results;

    PortfolioDeleter(DeletionLog log, ResultStore results) {
        this.log = log;
        this.results = results;
    }

    /** False if nothing is stored under the name. */
    boolean delete(String portfolio) {
        return log.delete(
                this,
                Deletion.Cause.REQUEST,
                sql -> exists(sql, portfolio)
                        ? Optional.of(new DeletionLog.Target(List.of(portfolio), false))
                        : Optional.empty());
    }

    @Override
    public Deletion.Subject subject() {
        return Deletion.Subject.PORTFOLIO;
    }

    @Override
    public void apply(Sql sql, Deletion deletion) throws SQLException {
        for (String portfolio : deletion.names()) {
            DeletedResults.hide(sql, portfolio);
            AlertStore.deleteOfPortfolio(sql, portfolio);
            AnalysisStore.deleteOfPortfolio(sql, portfolio);
            TermsStore.delete(sql, portfolio, null);
            results.dropSums(sql, portfolio);
            PurgeStore.start(sql, portfolio);
        }
    }

    /** An import whose rows were all rejected leaves a report and no building. Terms, too, may come before any. */
    private static boolean exists(Sql sql, String portfolio) throws SQLException {
        return Portfolios.exists(sql, portfolio)
                || TermsStore.exist(sql, portfolio)
                || ObservationStore.any(sql, portfolio)
                || sql.first(
                                "select from imports where portfolio = ? and" + PurgeStore.visible("imports")
                                        + "limit 1",
                                row -> true,
                                portfolio)
                        .isPresent();
    }
}
