package dev.driftline.gateway.retention;

import dev.driftline.contracts.reference.Manifest;
import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.portfolio.assessments.StoredDocuments;
import dev.driftline.gateway.reference.ReferenceLock;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.reference.ReferenceLibrary;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Deletes the uploads that later ones have replaced, and that nothing pins. Each gateway has a thread for this, and one
 * of them takes each sweep. A sweep that fails deletes nothing, and the next starts afresh.
 *
 * <p>A sweep notes where the topics' consumers are, searches the database, and then searches the topics from those
 * places on. Work that moves into the database meanwhile is thus found on a topic. The last of the search, and the
 * deletion, run under the {@link ReferenceLock}, so that no request is between pinning an upload and saying so.
 */
@Singleton
class ReferenceExpiry {
    private static final Logger LOG = Logger.getLogger(ReferenceExpiry.class);
    private static final String KIND = "reference-data";
    private static final Duration PAUSE_FOR_LOCK = Duration.ofMillis(200);
    private static final int TRIES_FOR_LOCK = 1_500;

    private final Database database;
    private final RetentionSettings settings;
    private final ReferenceLibrary library;
    private final ReferenceLock lock;
    private final KafkaSettings kafka;
    private final Counter deleted;
    private @Nullable Worker worker;

    ReferenceExpiry(
            Database database,
            RetentionSettings settings,
            ReferenceLibrary library,
            ReferenceLock lock,
            KafkaSettings kafka,
            MeterRegistry meters) {
        this.database = database;
        this.settings = settings;
        this.library = library;
        this.lock = lock;
        this.kafka = kafka;
        deleted = Expiry.counter(meters, KIND);
    }

    void start(@Observes StartupEvent event) {
        settings.referenceData()
                .map(keptFor -> Expiry.requireInRange(KIND, keptFor))
                .ifPresent(keptFor -> worker = Worker.polling("reference-expiry", Expiry.pause(settings), () -> {
                    claim(keptFor).ifPresent(this::sweep);
                    return false;
                }));
    }

    void stop(@Observes ShutdownEvent event) {
        if (worker != null) {
            worker.close();
        }
    }

    /** The tables whose rows arrive by the topics that {@link WorkInFlight} reads. They may be large. */
    private static void searchResults(Sql sql, PinSearch search) throws SQLException {
        sql.stream("select document from assessments", row -> search.look(StoredDocuments.json(row.getBytes(1))));
        sql.stream("select document from failures", row -> search.lookInFailure(row.getBytes(1)));
    }

    /**
     * The tables whose rows requests write themselves. <b>Add here any other table that pins uploads</b>, and have its
     * writer {@linkplain ReferenceLock#share share the lock} while it pins. Submissions wait during this search.
     */
    private static void searchRequests(Sql sql, PinSearch search) throws SQLException {
        sql.stream("select reading from imports", row -> search.look(row.getBytes(1)));
        sql.stream("select document from analyses where portfolio is not null", row -> search.look(row.getBytes(1)));
    }

    /** Takes the sweep if it is due, and gives the time before which an upload must have been replaced. */
    private Optional<Instant> claim(Duration keptFor) {
        return database.transaction(sql -> {
            SweepStore.register(sql, KIND);
            Optional<SweepStore.Sweep> sweep = SweepStore.claim(sql, KIND, keptFor, settings.interval());
            if (sweep.isPresent()) {
                SweepStore.end(sql, KIND);
            }
            return sweep.map(SweepStore.Sweep::expiredBefore);
        });
    }

    private void sweep(Instant replacedBefore) {
        List<Manifest> replaced = library.replacedBefore(replacedBefore);
        if (replaced.isEmpty()) {
            return;
        }
        PinSearch search = new PinSearch(replaced.stream().map(Manifest::hash).toList());
        try (WorkInFlight work = new WorkInFlight(kafka)) {
            database.write(sql -> searchResults(sql, search));
            for (int tries = 0; tries < TRIES_FOR_LOCK; tries++) {
                work.readInto(search);
                if (database.transaction(sql -> tryToDelete(sql, replacedBefore, search, work))) {
                    return;
                }
                LockSupport.parkNanos(PAUSE_FOR_LOCK.toNanos());
            }
            LOG.info("No reference data expired, since imports or uploads ran throughout. The next sweep tries again.");
        }
    }

    private boolean tryToDelete(Sql sql, Instant replacedBefore, PinSearch search, WorkInFlight work)
            throws SQLException {
        if (!lock.tryExclusive(sql)) {
            return false;
        }
        searchRequests(sql, search);
        work.readInto(search);
        // Asked again, since one of them may have been uploaded anew.
        List<Manifest> unused = library.replacedBefore(replacedBefore).stream()
                .filter(manifest -> !search.found(manifest.hash()))
                .toList();
        library.delete(unused);
        unused.forEach(manifest -> LOG.infof("%s has expired", manifest.key()));
        deleted.increment(unused.size());
        return true;
    }
}
