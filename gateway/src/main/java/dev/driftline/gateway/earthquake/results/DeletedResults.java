package dev.driftline.gateway.earthquake.results;

import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.earthquake.runs.RunPortfolioStore;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.List;

/** Removes a deleted portfolio from the results of all earthquakes. It works within the caller's transaction. */
public final class DeletedResults {
    private DeletedResults() {}

    /** Takes the portfolio out of every count, total and list at once, and deletes its observations. Its lines stay stored until they are removed. */
    public static void hide(Sql sql, String portfolio) throws SQLException {
        TotalsStore.dropDeleted(sql, RunPortfolioStore.delete(sql, portfolio));
        SurveyStore.deleteOfPortfolio(sql, portfolio);
        ObservationStore.deleteOfPortfolio(sql, portfolio);
    }

    /** Removes some of the hidden lines, and says how many. */
    public static int removeSome(Sql sql, String portfolio) throws SQLException {
        List<Long> runs = RunPortfolioStore.runsWithout(sql, portfolio);
        Snapshots.useIndexes(sql);
        return InspectionStore.removeSome(sql, runs, portfolio);
    }
}
