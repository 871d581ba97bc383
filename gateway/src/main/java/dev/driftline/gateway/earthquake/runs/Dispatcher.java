package dev.driftline.gateway.earthquake.runs;

import dev.driftline.contracts.event.Stage;
import dev.driftline.engine.internal.earthquake.survey.Findings;
import dev.driftline.gateway.earthquake.MapHeader;
import dev.driftline.gateway.earthquake.maps.MapStore;
import dev.driftline.gateway.earthquake.maps.TiledMap;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.observations.SurveyStore;
import dev.driftline.gateway.earthquake.observations.Tally;
import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.OutageRetry;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.telemetry.Telemetry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/**
 * Takes up queued runs, fits their observations, and sends their buildings to be assessed. Each gateway does this on two threads, one run to a
 * thread.
 *
 * <p>A run reads one database snapshot, so a building that changes meanwhile is neither counted twice nor lost. The
 * snapshot's transaction also holds the run's lock, so only one thread of one gateway sends it.
 *
 * <p>If that gateway dies or loses the database, the snapshot and the lock end. The next dispatcher finds the run half
 * sent and restarts it, and the batches of the first attempt are ignored. An outage of Kafka is waited out. Any other
 * fault fails the run, which {@link StalledRunRestarter} restarts later.
 */
@Singleton
class Dispatcher {
    private static final Logger LOG = Logger.getLogger(Dispatcher.class);

    /** More than one, so that a large drill cannot hold up a real earthquake. */
    private static final int THREADS = 2;

    private final Database database;
    private final Publisher publisher;
    private final OutageRetry retry;
    private final MapStore maps;
    private final ModelStore models;
    private final Telemetry telemetry;
    private final List<Worker> workers = new ArrayList<>();

    Dispatcher(
            Database database,
            Publisher publisher,
            OutageRetry retry,
            MapStore maps,
            ModelStore models,
            Telemetry telemetry) {
        this.telemetry = telemetry;
        this.database = database;
        this.publisher = publisher;
        this.retry = retry;
        this.maps = maps;
        this.models = models;
    }

    /** Ends a fan-out whose run has been superseded. */
    private static final class Superseded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    void start(@Observes StartupEvent event, Changes changes) {
        for (int i = 0; i < THREADS; i++) {
            workers.add(Worker.listening("earthquake-fan-out-" + i, changes, RunStore.SUBJECT, this::dispatchOne));
        }
    }

    void stop(@Observes ShutdownEvent event) {
        workers.forEach(Worker::close);
    }

    private boolean dispatchOne() {
        for (RunStore.Unsent unsent : database.read(RunStore::unsent)) {
            if (database.transaction(snapshot -> dispatch(snapshot, unsent))) {
                return true;
            }
        }
        return false;
    }

    /** False if another thread or gateway has the run. */
    private boolean dispatch(Sql snapshot, RunStore.Unsent unsent) throws SQLException {
        long run = unsent.run();
        Snapshots.begin(snapshot);
        Snapshots.useIndexes(snapshot);
        if (!snapshot.list("select pg_try_advisory_xact_lock(?)", row -> row.getBoolean(1), run)
                .get(0)) {
            return false;
        }
        List<RunPortfolioStore.Counts> counts = RunPortfolioStore.count(snapshot);
        List<Tally> tallies = ObservationStore.tallies(snapshot, run);
        if (!database.transaction(sql -> begin(sql, run, counts, tallies))) {
            return true;
        }
        try {
            MapHeader header = unsent.version().map();
            TiledMap map = header == null ? null : maps.open(header);
            Surveyor surveyor = new Surveyor(unsent.version().source(), map, models);
            for (Tally tally : tallies) {
                Findings findings = surveyor.survey(snapshot, tally);
                database.write(sql -> SurveyStore.saveFindings(sql, run, tally.portfolio(), findings));
                if (findings.failed()) {
                    telemetry.faulted(Stage.GATEWAY);
                }
            }
            FanOut.Sent sent = new FanOut(
                            run,
                            unsent.version().source(),
                            map,
                            surveyor.corrections(),
                            models::load,
                            records -> send(run, records))
                    .send(snapshot);
            database.write(sql -> end(sql, run, sent));
        } catch (Superseded stopped) {
            LOG.debugf("Run %d was superseded", run);
        } catch (Unavailable outage) {
            throw outage;
        } catch (RuntimeException fault) {
            fail(run, fault);
        } catch (SQLException refused) {
            if (snapshot.connection().isClosed()) {
                throw new Unavailable("The database", refused);
            }
            fail(run, refused);
            throw refused;
        }
        return true;
    }

    /** False if the run is no longer queued. If a dispatcher left it half sent, it is restarted. */
    private static boolean begin(Sql sql, long run, List<RunPortfolioStore.Counts> counts, List<Tally> tallies)
            throws SQLException {
        if (RunStore.beginSending(sql, run)) {
            RunPortfolioStore.saveCounts(sql, run, counts);
            SurveyStore.saveTallies(sql, run, tallies);
            return true;
        }
        if (RunStore.state(sql, run) == RunState.SENDING) {
            RunStore.restart(sql, run);
        }
        return false;
    }

    private void send(long run, List<ProducerRecord<byte[], byte[]>> records) {
        retry.persist("send an earthquake's batches", () -> publisher.send(records));
        if (database.read(sql -> RunStore.state(sql, run)) == RunState.SUPERSEDED) {
            throw new Superseded();
        }
    }

    private static void end(Sql sql, long run, FanOut.Sent sent) throws SQLException {
        if (RunStore.endSending(sql, run, sent.batches())) {
            RunPortfolioStore.saveSent(sql, run, sent.buildings());
            RunStore.finishIfAllStored(sql, run);
        }
    }

    private void fail(long run, Exception fault) {
        LOG.errorf(fault, "Cannot send the buildings of run %d", run);
        telemetry.faulted(Stage.GATEWAY);
        database.write(sql -> RunStore.fail(
                sql,
                run,
                "A fault in Driftline; the gateway's log has its cause. The earthquake will be tried again."));
    }
}
