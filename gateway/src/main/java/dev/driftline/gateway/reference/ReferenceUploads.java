package dev.driftline.gateway.reference;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.CurveMap;
import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.reference.ReferenceSummary;
import dev.driftline.contracts.reference.UnknownReference;
import dev.driftline.formats.reference.ReferenceFiles;
import dev.driftline.formats.text.Words;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.messaging.reference.ReferenceLibrary;
import dev.driftline.messaging.reference.ReferenceSettings;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads reference files and stores them under their names, on the request's worker thread. After a file that is
 * refused, the name keeps its earlier content.
 */
@Singleton
public class ReferenceUploads {
    private final ReferenceLibrary library;
    private final ReferenceSettings settings;
    private final Database database;
    private final ReferenceLock lock;

    ReferenceUploads(ReferenceLibrary library, ReferenceSettings settings, Database database, ReferenceLock lock) {
        this.lock = lock;
        this.library = library;
        this.settings = settings;
        this.database = database;
    }

    /** Refuses a name that no upload may have. */
    private static void requireName(String name) {
        if (!name.matches(ReferenceName.BARE)) {
            throw new Refusal(
                    "bad-name", "The name " + Problems.quote(name) + " must be " + ReferenceName.BARE_MEANING + ".");
        } else if (ReferenceName.RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
            throw new Refusal(
                    "bad-name", "The name " + Problems.quote(name) + " is reserved for the built-in catalog.");
        }
    }

    /**
     * Makes a file or a zip the name's content, or adds it to that. A gateway reads one file at a time, which bounds its memory,
     * and gateways lock the name in the database, so that no addition is lost.
     *
     * @param kind what the file must be; null for whatever it is
     */
    public synchronized ReferenceEntry upload(
            @Nullable ReferenceKind kind, String name, Path file, ReadOptions options) {
        requireName(name);
        return database.transaction(sql -> {
            lock.share(sql);
            sql.first("select pg_advisory_xact_lock(hashtextextended(?, 0))", row -> true, "reference " + name);
            ReadContext reading = new ReadContext(options, settings.maxNumbers(), settings.maxRuptures());
            ReferenceFiles.Content content =
                    new ReferenceFiles(kind, reading, ofKind -> present(ofKind, name, reading)).read(file);
            if (content.data() instanceof CurveMap map) {
                warnOfDroppedMeasures(name, map, reading);
            }
            return ReferenceEntry.uploaded(library.store(name, content.data()), content, reading.warnings());
        });
    }

    /** What the name holds now. Content that Kafka has lost counts as none, so that it can be uploaded again. */
    private Optional<ReferenceData> present(ReferenceKind kind, String name, ReadContext reading) {
        try {
            return Optional.of(library.lookup().view(kind, name, ReferenceData.class, data -> data));
        } catch (UnknownReference e) {
            return Optional.empty();
        } catch (Refusal e) {
            reading.warn(e.code(), "The name's earlier content could not be read, so it holds only this upload.");
            return Optional.empty();
        }
    }

    private void warnOfDroppedMeasures(String name, CurveMap map, ReadContext reading) {
        Set<String> now = ReferenceSummary.of(map).units().keySet();
        for (Manifest earlier : library.list(map.kind())) {
            Set<String> before = earlier.summary().units().keySet();
            if (earlier.name().equals(name) && !now.containsAll(before)) {
                reading.warn(
                        "measures-dropped",
                        "The map held " + Words.some(before)
                                + " before. To keep other measures, upload with the option 'add'.");
            }
        }
    }
}
