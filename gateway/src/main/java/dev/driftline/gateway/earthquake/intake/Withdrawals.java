package dev.driftline.gateway.earthquake.intake;

import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.event.Origin;
import dev.driftline.formats.earthquake.EarthquakeReport;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.EarthquakeVersion;
import dev.driftline.gateway.earthquake.alerts.AlertStore;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.Deleter;
import dev.driftline.gateway.platform.deletion.DeletionLog;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Withdraws earthquakes: deletes one with its versions, observations and results, and tells the portfolios that were alerted. It
 * works on the caller's thread, in one transaction. The inspection list is out of sight at once, and is deleted in the
 * background like that of any superseded run. {@link DeletionLog} says what happens on failure.
 */
@Singleton
public class Withdrawals implements Deleter {
    private final Database database;
    private final DeletionLog log;
    private final EarthquakeIntake intake;

    Withdrawals(Database database, DeletionLog log, EarthquakeIntake intake) {
        this.database = database;
        this.log = log;
        this.intake = intake;
    }

    /**
     * Withdraws an earthquake under all its names. The reports so far never count again; one that is sent later starts
     * a new earthquake.
     *
     * @return false if there is no such earthquake, as when it has been withdrawn already
     * @throws Unavailable if it may not have been withdrawn
     */
    public boolean withdraw(EarthquakeName name, Deletion.Cause cause) {
        return log.delete(this, cause, sql -> {
            RunStore.lock(sql);
            // An event's id also reads as its latest scenario, which a repeated request must not delete.
            return CurrentRun.named(sql, name)
                    .map(Withdrawals::target)
                    .filter(found -> found.names().contains(name.id()));
        });
    }

    /**
     * Accepts a report from the feed, unless a user has deleted its earthquake and nobody has reported it since. An
     * earthquake that the feed itself took back is accepted again.
     *
     * @return whether it was accepted
     */
    public boolean acceptUnlessDeleted(EarthquakeReport report) {
        String[] names = EarthquakeVersion.of(report.source()).names();
        return database.transaction(sql -> {
            DeletionStore.holdOff(sql, subject());
            boolean deleted =
                    deletions(sql, names, false).anyMatch(deletion -> deletion.cause() == Deletion.Cause.REQUEST)
                            && EarthquakeStore.sharingAName(sql, names, false).isEmpty();
            if (!deleted) {
                intake.acceptFromFeed(report);
            }
            return !deleted;
        });
    }

    /** Withdraws one drill or scenario that has not run since a time. False if there is none. */
    public boolean expireOneDrill(Instant before) {
        return log.delete(this, Deletion.Cause.EXPIRY, sql -> {
            RunStore.lock(sql);
            return CurrentRun.drillIdleSince(sql, before).map(Withdrawals::target);
        });
    }

    private static DeletionLog.Target target(CurrentRun run) {
        return new DeletionLog.Target(
                Stream.concat(Stream.of(run.id()), run.aliases().stream()).toList(),
                run.version().drill());
    }

    /** Whether a report was on its topic when its earthquake was withdrawn. The caller holds {@link RunStore#lock}. */
    static boolean isWithdrawn(Sql sql, EarthquakeVersion version, Origin origin) throws SQLException {
        return deletions(sql, version.names(), version.drill())
                .anyMatch(deletion -> deletion.end().isAfter(origin));
    }

    @Override
    public Deletion.Subject subject() {
        return Deletion.Subject.EARTHQUAKE;
    }

    /** A restored database may hold the names as several earthquakes, which were merged after its backup. */
    @Override
    public void apply(Sql sql, Deletion deletion) throws SQLException {
        RunStore.lock(sql);
        List<Long> earthquakes =
                EarthquakeStore.sharingAName(sql, deletion.names().toArray(String[]::new), deletion.drill());
        for (long earthquake : earthquakes) {
            RunStore.supersede(sql, earthquake); // first, since it waits for alerts that are being raised
        }
        AlertStore.withdraw(sql, earthquakes, deletion);
        ObservationStore.deleteOfEarthquake(sql, deletion.names().toArray(String[]::new), deletion.drill());
        for (long earthquake : earthquakes) {
            VersionStore.delete(sql, earthquake);
            EarthquakeStore.delete(sql, earthquake);
        }
        RunStore.announce(sql);
    }

    private static Stream<Deletion> deletions(Sql sql, String[] names, boolean drill) throws SQLException {
        return DeletionStore.naming(sql, Deletion.Subject.EARTHQUAKE, names).stream()
                .filter(deletion -> deletion.drill() == drill);
    }
}
