package dev.driftline.formats.terms;

import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads an OED reinsurance scope file, in which each row puts something under a treaty. */
final class ScopeFile {
    private ScopeFile() {}

    static List<Scope> read(TermsTable table) {
        int number = table.requiredColumn("ReinsNumber");
        int ceded = table.column("CededPercent");
        Map<ScopeField, Integer> columns = new EnumMap<>(ScopeField.class);
        for (ScopeField field : ScopeField.values()) {
            columns.put(field, table.column(field.column()));
        }
        List<Scope> scopes = new ArrayList<>();
        table.forEach(row -> {
            Map<ScopeField, String> fields = new EnumMap<>(ScopeField.class);
            columns.forEach((field, column) -> {
                if (!row.text(column).isEmpty()) {
                    fields.put(field, table.key(row, column));
                }
            });
            scopes.add(new Scope(table.requiredKey(row, number), row.line(), fields, table.share(row, ceded)));
        });
        return scopes;
    }
}
