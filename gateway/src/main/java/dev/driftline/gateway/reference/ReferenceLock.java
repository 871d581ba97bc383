package dev.driftline.gateway.reference;

import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Keeps reference data from expiring between the moment when a request pins it and the moment when the pin is on a
 * topic or in a table. Such requests share a lock in the database, and expiry takes it alone. Unless reference data is
 * set to expire, the requests take no lock.
 */
@Singleton
public class ReferenceLock {
    private final Database database;
    private final boolean needed;

    ReferenceLock(
            Database database,
            @ConfigProperty(name = "driftline.retention.reference-data") Optional<Duration> expiresAfter) {
        this.database = database;
        this.needed = expiresAfter.isPresent();
    }

    /** No upload expires until the transaction ends. */
    public void share(Sql sql) throws SQLException {
        if (needed) {
            sql.execute("select pg_advisory_xact_lock_shared(hashtext('reference expiry'), 0)");
        }
    }

    /** No upload expires while the work runs. It may make transactions of its own. */
    public <T> T whileShared(Supplier<T> work) {
        return !needed
                ? work.get()
                : database.transaction(sql -> {
                    share(sql);
                    return work.get();
                });
    }

    /** Takes the lock alone until the transaction ends, unless a request has it. Waiting would hold up later ones. */
    public boolean tryExclusive(Sql sql) throws SQLException {
        return sql.list("select pg_try_advisory_xact_lock(hashtext('reference expiry'), 0)", row -> row.getBoolean(1))
                .get(0);
    }
}
