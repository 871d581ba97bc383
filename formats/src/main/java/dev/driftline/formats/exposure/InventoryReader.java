package dev.driftline.formats.exposure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.Pinning;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.UnknownReference;
import dev.driftline.contracts.result.Unpriced;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.loss.UnpricedAmounts;
import dev.driftline.formats.Options;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.terms.TermsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of buildings into submissions. Each is checked like a single submission, and pinned to the current
 * versions of the reference data that it names.
 *
 * <p>An instance reads one file, on one thread, and holds only a hash of each id in memory. A faulty row is rejected, and
 * the reading goes on. A fault of the whole file or of an option throws a {@code Refusal}.
 */
public final class InventoryReader {
    private static final Warning OTHER_PORTFOLIO =
            new Warning("portfolio-replaced", "The submission named another portfolio, and is in the import's.");
    private static final Warning OWN_ID = new Warning(
            "id-replaced", "The submission's own id is replaced by the import's. Find it by its buildingId.");

    private final String portfolio;
    private final String importId;
    private final ImportOptions options;
    private final References references;
    private final int longestSubmission;
    private final @Nullable ObjectNode hazard;
    private final IdIndex ids = new IdIndex();
    private final ImportReportBuilder report = new ImportReportBuilder();

    /** Takes each row, in the order of the file. */
    public interface Sink {
        /** {@code json} is what to send: the submission, with its names of uploads pinned. */
        void accept(long line, Submission submission, byte[] json);

        void reject(ImportReport.Rejection rejection);

        /** Takes the number of rows that a pass over the file has read so far. It may throw, to refuse the file. */
        default void rowsRead(long rows) {}

        /** Takes the account and reinsurance files of a zip that has any, before its first row. */
        default void terms(List<TermsFile> files) {}
    }

    /** Each submission's id is {@code importId}, a hyphen, and its line, or its ordinal where rows may share a line. */
    public InventoryReader(
            String portfolio, String importId, ImportOptions options, References references, int longestSubmission) {
        this.portfolio = portfolio;
        this.importId = importId;
        this.options = options;
        this.references = references;
        this.longestSubmission = longestSubmission;
        this.hazard = defaultHazard();
    }

    private @Nullable ObjectNode defaultHazard() {
        String model = options.get("sourceModel");
        if (model != null) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("type", "sources")
                    .put("model", pin("sourceModel", ReferenceKind.SOURCE_MODEL, model));
        }
        String map = options.get("hazardMap");
        if (map == null) {
            return null;
        }
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("type", "map")
                .put("map", pin("hazardMap", ReferenceKind.HAZARD_MAP, map));
        String distance = options.get("maxDistance");
        return distance == null ? node : node.put("maxDistance", Double.parseDouble(distance));
    }

    private String pin(String option, ReferenceKind kind, String name) {
        if (!name.matches(ReferenceName.SYNTAX)) {
            throw Options.invalid(option, "must be " + ReferenceName.MEANING + ", but is " + Problems.quote(name));
        }
        try {
            return references.pin(kind, name);
        } catch (UnknownReference e) {
            throw Options.invalid(option, "is not known. " + e.detail());
        }
    }

    /**
     * Reads the file to its end.
     *
     * @throws UnreadableFile for a fault of the whole file, which voids what the sink has taken
     */
    public ImportReport read(Path path, Sink sink) {
        String set = options.get("fragilitySet");
        String pinned = set == null || set.equalsIgnoreCase(Catalog.HAZUS)
                ? null
                : pin("fragilitySet", ReferenceKind.FRAGILITY_SET, set);
        try (BuildingFile file = new BuildingFiles(
                        options, new Classifier(options, references, pinned), longestSubmission, sink)
                .open(path)) {
            file.survey(sink::rowsRead);
            file.forEach(row -> {
                sink.rowsRead(report.rows() + 1);
                try {
                    take(row, sink);
                } catch (BadCell fault) {
                    reject(row, fault.column(), fault.fault(), sink);
                } catch (InvalidInput invalid) {
                    Problem first = invalid.problems().get(0);
                    String column = row.column(first.pointer());
                    reject(row, column, column.isEmpty() ? first.toString() : first.detail(), sink);
                }
            });
            if (report.rows() == 0) {
                throw new UnreadableFile("The file holds no buildings: it has a header and no rows.");
            }
            return report.build(file);
        }
    }

    private void take(ImportRow row, Sink sink) {
        requireFirst(row);
        List<Warning> notes = new ArrayList<>();
        ObjectNode document = row.submission(notes);
        complete(document, row.place().isEmpty() ? row.line() : report.rows() + 1, notes);
        Submission submission = StrictJson.bind(document, Submission.class);
        Pinning.pin(document, references);
        byte[] event = Json.write(document);
        if (event.length > longestSubmission) {
            throw new BadCell(row.line(), "", "makes a submission of more than " + longestSubmission + " bytes");
        }
        sink.accept(row.line(), submission, event);
        row.accepted();
        report.accept(row.line(), submission, notes);
        if (submission.exposure() != null) {
            report.addUnpriced(submission.exposure().currency(), unpriced(submission));
        }
    }

    private List<Unpriced> unpriced(Submission submission) {
        try {
            return UnpricedAmounts.of(submission, references);
        } catch (Refusal cannotBeAssessed) {
            // Its assessment fails for the same reason, and the portfolio then counts its value as unassessed.
            return List.of();
        }
    }

    private void requireFirst(ImportRow row) {
        String id = row.buildingId();
        if (id.isEmpty()) {
            return;
        }
        long hash = ids.hash(id);
        int first = ids.get(hash);
        if (first != 0) {
            throw new BadCell(
                    row.line(),
                    row.column("/buildingId"),
                    "repeats the id " + Problems.quote(id) + ": it is on line " + first + " and again on line "
                            + row.line());
        }
        ids.put(hash, (int) Math.max(1, Math.min(row.line(), Integer.MAX_VALUE)));
    }

    /** Adds what the import gives all its submissions. */
    private void complete(ObjectNode document, long number, List<Warning> notes) {
        if (document.hasNonNull("portfolio")
                && !document.path("portfolio").asText().equals(portfolio)) {
            notes.add(OTHER_PORTFOLIO);
        }
        if (document.hasNonNull("id")) {
            notes.add(OWN_ID);
        }
        document.put("portfolio", portfolio).put("id", importId + "-" + number);
        if (hazard != null && !document.hasNonNull("hazard")) {
            document.set("hazard", hazard);
        }
        String years = options.get("years");
        if (years != null && !document.hasNonNull("analysis")) {
            document.putObject("analysis").put("years", Integer.parseInt(years));
        }
        if (!notes.isEmpty()
                && (!document.hasNonNull("notes") || document.path("notes").isArray())) {
            ArrayNode list = document.withArrayProperty("notes");
            notes.forEach(note -> list.addObject().put("code", note.code()).put("detail", note.detail()));
        }
    }

    private void reject(ImportRow row, String column, String fault, Sink sink) {
        String detail = row.place().isEmpty() ? fault : fault + " (" + row.place() + ")";
        ImportReport.RowError error = new ImportReport.RowError(row.line(), column.isEmpty() ? null : column, detail);
        sink.reject(new ImportReport.Rejection(error, row.cells()));
        report.reject(error);
    }
}
