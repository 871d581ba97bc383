package dev.driftline.gateway.portfolio.buildings;

import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds the index of each {@link BuildingOrder} that the database lacks. A migration would hold up the gateway's start
 * for as long as that takes on a large table, so a thread does it afterwards, while reads and writes go on. Until then
 * a sorted page is right, but scans its portfolio.
 *
 * <p>One gateway builds at a time. An index whose building was cut off is dropped and built again.
 */
@Singleton
class SortIndexes {
    private static final Duration PAUSE = Duration.ofSeconds(10);

    private final Database database;
    private boolean complete;
    private @Nullable Worker worker;

    SortIndexes(Database database) {
        this.database = database;
    }

    void start(@Observes StartupEvent event) {
        worker = Worker.polling("index-builder", PAUSE, () -> {
            complete = complete || database.read(SortIndexes::buildAll);
            return false;
        });
    }

    void stop(@Observes ShutdownEvent event) {
        if (worker != null) {
            worker.close();
        }
    }

    /** False if another gateway is at it. */
    private static boolean buildAll(Sql sql) throws SQLException {
        if (!sql.list("select pg_try_advisory_lock(hashtext('sort indexes'), 0)", row -> row.getBoolean(1))
                .get(0)) {
            return false;
        }
        try {
            for (BuildingOrder.Key key : BuildingOrder.Key.values()) {
                if (key != BuildingOrder.Key.BUILDING_ID) {
                    build(sql, key);
                }
            }
            return true;
        } finally {
            sql.execute("select pg_advisory_unlock(hashtext('sort indexes'), 0)");
        }
    }

    private static void build(Sql sql, BuildingOrder.Key key) throws SQLException {
        String name = "buildings_sorted_by_" + key.name().toLowerCase(Locale.ROOT);
        Optional<Boolean> valid = sql.first(
                "select indisvalid from pg_index where indexrelid = to_regclass(?)", row -> row.getBoolean(1), name);
        if (!valid.orElse(false)) {
            sql.execute("drop index concurrently if exists " + name);
            sql.execute("create index concurrently " + name + " on buildings (portfolio, " + key.indexed() + ") where "
                    + BuildingOrder.INDEXED_ROWS);
        }
    }
}
