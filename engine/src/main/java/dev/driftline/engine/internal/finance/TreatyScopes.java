package dev.driftline.engine.internal.finance;

import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the rows of a scope file that cover something. Rows are indexed by the fields that they fill, so the time of a search
 * does not grow with their number.
 */
final class TreatyScopes {
    private final Map<List<ScopeField>, Map<List<String>, List<Scope>>> index = new LinkedHashMap<>();
    private final Set<Long> matchedRows = new HashSet<>();

    TreatyScopes(List<Scope> scopes) {
        for (Scope scope : scopes) {
            List<ScopeField> fields = scope.fields().keySet().stream().sorted().toList();
            index.computeIfAbsent(fields, key -> new HashMap<>())
                    .computeIfAbsent(fields.stream().map(scope.fields()::get).toList(), key -> new ArrayList<>())
                    .add(scope);
        }
    }

    /** The rows that equal a cover in all their fields, in the order of the file. */
    List<Scope> matching(Function<ScopeField, String> cover) {
        List<Scope> found = new ArrayList<>();
        index.forEach((fields, rows) -> {
            List<String> values = new ArrayList<>(fields.size());
            fields.forEach(field -> values.add(cover.apply(field)));
            found.addAll(rows.getOrDefault(values, List.of()));
        });
        found.sort(Comparator.comparingLong(Scope::row));
        found.forEach(scope -> matchedRows.add(scope.row()));
        return found;
    }

    boolean hasMatched(Scope scope) {
        return matchedRows.contains(scope.row());
    }
}
