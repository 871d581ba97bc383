package dev.driftline.gateway.reference;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceSummary;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.reference.ReferenceFiles;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hazard map, source model, fragility set or record, as the routes show it. In JSON the summary's fields are at the top level.
 *
 * @param pinned {@code name@hash}
 * @param ids what may follow a set's name in a catalog structure
 * @param ruptures how many a source model makes, in the answer to its upload
 * @param format what the file of an upload was read as
 */
public record ReferenceEntry(
        ReferenceKind kind,
        String name,
        boolean builtIn,
        @Nullable String hash,
        @Nullable String pinned,
        @Nullable Instant uploaded,
        @JsonUnwrapped ReferenceSummary summary,
        @Nullable List<String> ids,
        @Nullable Long ruptures,
        @Nullable String format,
        @Nullable List<Warning> warnings) {

    static ReferenceEntry stored(Manifest manifest, @Nullable List<String> ids) {
        return of(manifest, ids, null, null, null);
    }

    static ReferenceEntry uploaded(Manifest manifest, ReferenceFiles.Content content, List<Warning> warnings) {
        return of(manifest, null, content.ruptures(), content.format(), warnings);
    }

    private static ReferenceEntry of(
            Manifest manifest,
            @Nullable List<String> ids,
            @Nullable Long ruptures,
            @Nullable String format,
            @Nullable List<Warning> warnings) {
        return new ReferenceEntry(
                manifest.kind(),
                manifest.name(),
                false,
                manifest.hash(),
                manifest.pinned(),
                manifest.uploaded(),
                manifest.summary(),
                ids,
                ruptures,
                format,
                warnings);
    }
}
