package dev.driftline.contracts.result;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What made a result. */
public record Provenance(
        @Doc("The release of Driftline.") String version,

        @Doc("The methods applied, in order, such as hazard/gb18306.")
        List<String> models,

        @Doc("The seed of the random draws, where there were any.") @Nullable
        Long seed,

        @Doc("The hash of each upload that was used, by kind and name, such as hazard-maps/italy.") @Nullable
        Map<String, String> referenceHashes) {

    /** Tells the uploads in {@code used}, which are noted as {@code kind/name@hash}, from the methods. */
    public Provenance(String version, List<String> used, @Nullable Long seed) {
        this(version, used.stream().filter(entry -> !isUpload(entry)).toList(), seed, hashes(used));
    }

    private static boolean isUpload(String entry) {
        return entry.indexOf('@') >= 0
                && Stream.of(ReferenceKind.values()).anyMatch(kind -> entry.startsWith(kind.path() + "/"));
    }

    /** A second content of one name stands under its pinned name. */
    private static @Nullable Map<String, String> hashes(List<String> used) {
        Map<String, String> hashes = new TreeMap<>();
        for (String entry : used) {
            if (isUpload(entry)) {
                ReferenceName upload = ReferenceName.parse(entry);
                String hash = requireNonNull(upload.hash());
                hashes.put(hashes.getOrDefault(upload.name(), hash).equals(hash) ? upload.name() : entry, hash);
            }
        }
        return hashes.isEmpty() ? null : hashes;
    }
}
