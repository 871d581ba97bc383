package dev.driftline.gateway.portfolio.assessments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.Pinning;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.gateway.platform.access.Caller;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.reference.ReferenceLock;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.SubmissionLimits;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.reference.ReferenceLibrary;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Accepts a submission from HTTP: checks it, puts it on its topic, and records it as pending. It blocks the request's
 * worker thread until Kafka has acknowledged it. An outage is thrown as {@link Unavailable}, and the caller can safely
 * retry with the same idempotency key or id.
 */
@Singleton
public class SubmissionIntake {
    private static final Pattern IDEMPOTENCY_KEY = Pattern.compile("[ -~]{1,255}");
    private static final int MOST_AT_ONCE = 10;
    private static final int LONGEST_QUEUE_SECONDS = 10;

    private final Semaphore permits = new Semaphore(MOST_AT_ONCE, true);
    private final Publisher publisher;
    private final Database database;
    private final ResultStore store;
    private final SubmissionLimits limits;
    private final ReferenceLibrary library;
    private final ReferenceLock referenceLock;
    private final Caller caller;

    SubmissionIntake(
            Publisher publisher,
            Database database,
            ResultStore store,
            SubmissionLimits limits,
            ReferenceLibrary library,
            ReferenceLock referenceLock,
            Caller caller) {
        this.referenceLock = referenceLock;
        this.caller = caller;
        this.publisher = publisher;
        this.database = database;
        this.store = store;
        this.limits = limits;
        this.library = library;
    }

    /** A submission that Kafka holds and the database knows of. {@code chosen} says that the caller gave the id. */
    public record Accepted(String id, String portfolio, String buildingId, boolean chosen) {}

    /** Reads a request's body, no further than the limit, and not at all if its declared length is past that. */
    public JsonNode read(InputStream body, @Nullable Long declaredLength) throws IOException {
        if (declaredLength != null && declaredLength > limits.maxBytes()) {
            throw tooLarge();
        }
        return StrictJson.parse(withinLimit(body.readNBytes(limits.maxBytes() + 1)));
    }

    /**
     * Accepts a submission, or recognises one that was accepted before by its key or its id.
     *
     * @throws InvalidInput if it breaks the contract
     * @throws HttpProblem 403 if its portfolio is not the caller's
     * @throws Unavailable if it may not have been accepted
     */
    public Accepted accept(JsonNode document, @Nullable String idempotencyKey) {
        if (idempotencyKey != null && !IDEMPOTENCY_KEY.matcher(idempotencyKey).matches()) {
            throw new HttpProblem(400, "Idempotency-Key must be 1 to 255 printable ASCII characters.");
        }
        Submission submission = StrictJson.bind(document, Submission.class);
        String portfolio = submission.portfolio();
        caller.require(portfolio);
        String id = submission.id() != null
                ? submission.id()
                : idempotencyKey != null ? AssessmentIds.forKey(portfolio, idempotencyKey) : AssessmentIds.fresh();
        ObjectNode named = document.<ObjectNode>deepCopy().put("id", id);
        writeWithPermit(sql -> {
            DeletionStore.holdOff(sql, Deletion.Subject.PORTFOLIO);
            // A key's row is locked until this commits, so of concurrent retries only the first is sent.
            boolean repeated =
                    idempotencyKey != null && !RequestKeys.claimIdempotencyKey(sql, submission, idempotencyKey);
            repeated |= submission.id() != null && !RequestKeys.claimId(sql, submission, id);
            if (!repeated) {
                referenceLock.share(sql);
                // Keys are claimed for the names as given, so a retry is recognised whatever was uploaded since.
                Pinning.pin(named, library.lookup());
                byte[] event = withinLimit(Json.write(named));
                store.save(sql, List.of(Result.of(Assessment.pending(publish(submission, id, event)))));
            }
        });
        return new Accepted(id, portfolio, submission.buildingId(), submission.id() != null);
    }

    /** Each submission holds a connection while Kafka answers. In an outage they must not take the whole pool. */
    private void writeWithPermit(Database.Action action) {
        try {
            if (!permits.tryAcquire(LONGEST_QUEUE_SECONDS, TimeUnit.SECONDS)) {
                throw new Unavailable("Kafka or the database", null);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("The gateway", e);
        }
        try {
            database.write(action);
        } finally {
            permits.release();
        }
    }

    private Ticket publish(Submission submission, String id, byte[] event) {
        String key = Ticket.key(submission.portfolio(), submission.buildingId());
        Origin origin = publisher
                .submit(List.of(Publisher.record(Topic.SUBMISSIONS, key, event)))
                .get(0);
        return Ticket.of(id, submission, origin);
    }

    private byte[] withinLimit(byte[] submission) {
        if (submission.length > limits.maxBytes()) {
            throw tooLarge();
        }
        return submission;
    }

    private HttpProblem tooLarge() {
        return HttpProblem.tooLarge("A submission", limits.maxBytes(), "bytes", "DRIFTLINE_SUBMISSION_MAX_BYTES");
    }
}
