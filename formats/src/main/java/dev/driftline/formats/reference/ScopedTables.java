package dev.driftline.formats.reference;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.upload.ReadContext;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A set's consequences, or its mapping, during an upload: rows by id, for each kind of loss. The rows that the upload
 * brings for a kind replace those that the set had for it, and the other kinds keep theirs.
 */
final class ScopedTables<T> {
    private final String noun;
    private final Map<LossScope, Map<String, T>> earlier = new LinkedHashMap<>();
    private final Map<LossScope, Map<String, T>> added = new LinkedHashMap<>();
    private final Set<LossScope> cleared = new LinkedHashSet<>();

    ScopedTables(String noun) {
        this.noun = noun;
    }

    /** Takes rows that the set had before this upload. */
    void keep(LossScope scope, Map<String, T> rows) {
        if (!rows.isEmpty()) {
            earlier.put(scope, rows);
        }
    }

    void clearEarlier() {
        cleared.addAll(earlier.keySet());
        earlier.clear();
    }

    /** Takes one file's rows. The files of a zip may share a kind, but not disagree on an id. */
    void add(Map<LossScope, Map<String, T>> file) {
        file.forEach((scope, rows) -> rows.forEach((id, row) -> {
            T other = added.computeIfAbsent(scope, first -> new TreeMap<>()).put(id, row);
            if (other != null && !other.equals(row)) {
                throw new UnreadableFile(
                        "Another " + noun + " has other rows for " + Problems.quote(id) + " (" + scope + ").");
            }
        }));
    }

    /** The rows of this upload. */
    Map<LossScope, Map<String, T>> added() {
        return added;
    }

    Map<String, T> of(LossScope scope) {
        return added.getOrDefault(scope, earlier.getOrDefault(scope, Map.of()));
    }

    Map<String, T> of(LossKind kind) {
        return of(new LossScope(kind));
    }

    /** Warns of earlier rows that are gone, and of those that hide this upload's. */
    void warnOfEarlier(ReadContext context) {
        List<String> lost = cleared.stream()
                .filter(scope -> !added.containsKey(scope))
                .map(LossScope::toString)
                .toList();
        if (!lost.isEmpty()) {
            context.warn(
                    "tables-dropped",
                    "Replacing a model clears its set's tables. Upload the " + noun + " (" + String.join(", ", lost)
                            + ") again.");
        }
        List<String> hiding = earlier.keySet().stream()
                .filter(scope -> scope.kind() != null && !added.containsKey(scope))
                .map(LossScope::toString)
                .toList();
        if (added.containsKey(LossScope.NO_KIND) && !hiding.isEmpty()) {
            context.warn(
                    "earlier-rows-kept",
                    "The set keeps its earlier " + noun + " for " + String.join(", ", hiding)
                            + ", which comes before rows with no loss type.");
        }
    }
}
