package dev.driftline.gateway.portfolio.imports;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.formats.Spool;
import dev.driftline.formats.exposure.ImportOptions;
import dev.driftline.formats.exposure.ImportReport;
import dev.driftline.formats.exposure.InventoryReader;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.platform.http.Uploads;
import dev.driftline.gateway.portfolio.assessments.AssessmentIds;
import dev.driftline.gateway.portfolio.assessments.ResultStore;
import dev.driftline.gateway.portfolio.buildings.BuildingStore;
import dev.driftline.gateway.portfolio.buildings.Portfolios;
import dev.driftline.gateway.portfolio.buildings.Revisions;
import dev.driftline.gateway.portfolio.terms.TermsStore;
import dev.driftline.gateway.reference.ReferenceLock;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.SubmissionLimits;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.reference.ReferenceLibrary;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/**
 * Imports a file of buildings, on the request's worker thread. It reads the whole file before it sends any row, so a
 * file that it refuses changes nothing.
 *
 * <p>If Kafka or the database fails while rows are being sent, the import is marked as failed and the caller gets a
 * 503. The rows that were sent are still assessed.
 */
@Singleton
public class Importer {
    private static final Logger LOG = Logger.getLogger(Importer.class);
    /** Reading a file holds its ids in memory, so only a few files above this size are read at once. */
    private static final long LARGE_FILE = 4 << 20;

    private static final int LARGE_FILES_AT_ONCE = 2;

    private final Semaphore largeFiles = new Semaphore(LARGE_FILES_AT_ONCE, true);
    private final Uploads uploads;
    private final ReferenceLibrary library;
    private final ReferenceLock referenceLock;
    private final SubmissionLimits limits;
    private final Publisher publisher;
    private final Database database;
    private final ImportStore store;
    private final BuildingStore buildings;
    private final ResultStore results;
    private final Portfolios portfolios;
    private final Revisions revisions;

    Importer(
            Uploads uploads,
            ReferenceLibrary library,
            ReferenceLock referenceLock,
            SubmissionLimits limits,
            Publisher publisher,
            Database database,
            ImportStore store,
            BuildingStore buildings,
            ResultStore results,
            Portfolios portfolios,
            Revisions revisions) {
        this.uploads = uploads;
        this.library = library;
        this.referenceLock = referenceLock;
        this.limits = limits;
        this.publisher = publisher;
        this.database = database;
        this.store = store;
        this.buildings = buildings;
        this.results = results;
        this.portfolios = portfolios;
        this.revisions = revisions;
    }

    /**
     * Returns once Kafka has acknowledged every accepted row; for a dry run, once the file has been read.
     *
     * @throws Refusal for a fault of the whole file or of an option
     */
    public Import run(String portfolio, Spool file, ImportOptions options) {
        Parameters.requirePortfolioName(portfolio);
        return referenceLock.whileShared(() -> readAndSend(portfolio, file, options));
    }

    private Import readAndSend(String portfolio, Spool file, ImportOptions options) {
        String id = AssessmentIds.fresh();
        try (RecordSpool accepted = new RecordSpool();
                RecordSpool rejected = new RecordSpool()) {
            RowRevisions revised =
                    new RowRevisions(currentRevisions(portfolio), options.dryRun() ? row -> {} : accepted::add);
            ImportedTerms terms = new ImportedTerms(database, portfolio);
            ImportReport report = read(
                            new InventoryReader(portfolio, id, options, library.lookup(), limits.maxBytes()),
                            file.path(),
                            new SpoolingSink(revised, rejected, terms, !options.dryRun()))
                    .withWarnings(terms.warnings())
                    .withWarnings(revised.finish());
            if (options.dryRun()) {
                return Import.dryRun(portfolio, report);
            }
            if (!terms.files().isEmpty()) {
                database.write(sql -> TermsStore.save(sql, portfolio, terms.files()));
            }
            store.create(id, portfolio, report);
            deliver(id, report, accepted, rejected);
            return store.require(portfolio, id);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A new portfolio has no revisions, and its import then asks for none. */
    private Function<List<String>, Map<String, Long>> currentRevisions(String portfolio) {
        return portfolios.exists(portfolio) ? ids -> revisions.of(portfolio, ids) : ids -> Map.of();
    }

    private ImportReport read(InventoryReader reader, Path file, InventoryReader.Sink sink) throws IOException {
        int permits = Files.size(file) > LARGE_FILE ? 1 : 0;
        if (permits > 0) {
            largeFiles.acquireUninterruptibly();
        }
        try {
            return reader.read(file, sink);
        } finally {
            largeFiles.release(permits);
        }
    }

    private void deliver(String id, ImportReport report, RecordSpool accepted, RecordSpool rejected)
            throws IOException {
        ImportState state = ImportState.started(report.accepted());
        try {
            long stored = 0;
            for (List<byte[]> batch = rejected.nextBatch(); !batch.isEmpty(); batch = rejected.nextBatch()) {
                store.saveRejections(id, batch, stored);
                stored += batch.size();
            }
            for (List<byte[]> batch = accepted.nextBatch(); !batch.isEmpty(); batch = accepted.nextBatch()) {
                ImportState next = state.acknowledged(state.sent() + batch.size());
                sendAndSave(id, batch, next);
                state = next;
            }
        } catch (Unavailable outage) {
            ImportState failed = state.interrupted(String.valueOf(outage.getMessage()));
            try {
                store.saveFailure(id, failed);
            } catch (Unavailable again) {
                LOG.warnf("Import %s could not be marked as failed. It will count as failed by its silence.", id);
            }
            throw new HttpProblem(503, String.valueOf(failed.error()));
        }
    }

    /** One transaction spans the sending, since rows that reached the topic after a deletion would count as new. */
    private void sendAndSave(String id, List<byte[]> batch, ImportState state) {
        database.write(sql -> {
            store.holdOffDeletion(sql, id);
            buildings.savePending(sql, results.admit(sql, send(batch), ticket -> ticket));
            store.saveProgress(sql, id, state);
        });
    }

    private List<Ticket> send(List<byte[]> events) {
        List<Submission> submissions = new ArrayList<>(events.size());
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>(events.size());
        for (byte[] event : events) {
            Submission submission = Json.read(event, Submission.class);
            submissions.add(submission);
            records.add(Publisher.record(
                    Topic.SUBMISSIONS, Ticket.key(submission.portfolio(), submission.buildingId()), event));
        }
        List<Origin> origins = publisher.submit(records);
        return IntStream.range(0, origins.size())
                .mapToObj(i -> Ticket.of(submissions.get(i), origins.get(i)))
                .toList();
    }

    /** Enforces the limit on rows, and passes them on to their spools. A dry run keeps no rejected row. */
    private final class SpoolingSink implements InventoryReader.Sink {
        private final RowRevisions accepted;
        private final RecordSpool rejected;
        private final ImportedTerms terms;
        private final boolean keeps;

        SpoolingSink(RowRevisions accepted, RecordSpool rejected, ImportedTerms terms, boolean keeps) {
            this.accepted = accepted;
            this.rejected = rejected;
            this.terms = terms;
            this.keeps = keeps;
        }

        @Override
        public void rowsRead(long rows) {
            uploads.requireRows(rows);
        }

        @Override
        public void terms(List<TermsFile> files) {
            terms.take(files);
        }

        @Override
        public void accept(long line, Submission submission, byte[] json) {
            terms.add(line, submission);
            accepted.add(line, submission.buildingId(), submission.revision(), json);
        }

        @Override
        public void reject(ImportReport.Rejection rejection) {
            if (keeps) {
                rejected.add(Json.write(rejection));
            }
        }
    }
}
