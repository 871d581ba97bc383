package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.UnusedColumns;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads OpenQuake's taxonomy mapping: the weighted functions that stand for each taxonomy, for all kinds of loss or one. */
final class MappingFile {
    /** Lets three weights of 0.333 through. */
    private static final double WEIGHT_ROUNDING = 0.0011;

    private record Mapped(LossScope scope, String taxonomy) {}

    private final Table table;
    private final Collection<Model> models;
    private final ReadContext context;
    private final int taxonomy;
    private final int function;
    private final int weight;
    private final Map<LossScope, Map<String, List<FragilitySet.Share>>> mapping = new LinkedHashMap<>();
    private final Map<Mapped, Row> firstRows = new HashMap<>();

    private MappingFile(Table table, Collection<Model> models, ReadContext context) {
        this.table = table;
        this.models = models;
        this.context = context;
        this.taxonomy = table.column("taxonomy");
        this.function = table.column("conversion", "risk_id");
        this.weight = table.column("weight");
    }

    static boolean isMapping(Table table) {
        return table.column("taxonomy") >= 0 && table.column("conversion", "risk_id") >= 0;
    }

    static Map<LossScope, Map<String, List<FragilitySet.Share>>> read(
            Table table, Collection<Model> models, ReadContext context) {
        return new MappingFile(table, models, context).read();
    }

    private Map<LossScope, Map<String, List<FragilitySet.Share>>> read() {
        int lossType = table.column("loss_type");
        UnusedColumns.report(
                table,
                IntStream.of(taxonomy, function, weight, lossType, table.column("peril")),
                List.of("weight", "loss_type", "peril"),
                context);
        table.belowThousand(weight);
        SetTableRows.forEach(
                table, context, this::isSummary, row -> LossScope.of(SetTableRows.optional(row, lossType)), this::take);
        mapping.forEach((scope, rows) -> rows.replaceAll((name, shares) -> scaled(new Mapped(scope, name), shares)));
        return mapping;
    }

    private boolean isSummary(Row row) {
        return (Summaries.mayBeLabel(row.text(taxonomy)) || Summaries.isLabel(row.text(function)))
                && (row.isMissing(function) || Summaries.isLabel(row.text(function)))
                && models.stream().noneMatch(model -> model.names(row.text(function)));
    }

    private void take(Row row, LossScope scope) {
        String name = SetTableRows.required(row, taxonomy);
        String id = SetTableRows.required(row, function);
        context.countNamed(name + id, 40);
        // Rows for a kind that has no model yet cannot be checked.
        List<Model> meant = models.stream()
                .filter(model -> scope.kind() == null || model.kind() == scope.kind())
                .toList();
        if (!meant.isEmpty() && meant.stream().noneMatch(model -> model.names(id))) {
            throw row.fault(
                    function,
                    (scope.kind() == null ? "the set" : "the " + scope + " model") + " has no function "
                            + Problems.quote(id) + "."
                            + Nearest.suggest(id, meant.get(0).functions().keySet(), 3));
        }
        double share = weight < 0 ? 1 : row.measure(weight, Quantity.RATIO);
        if (share < 0 || share > 1) {
            throw row.fault(weight, "must be from 0 to 1, or be marked as %, but is " + share);
        }
        firstRows.putIfAbsent(new Mapped(scope, name), row);
        List<FragilitySet.Share> shares = mapping.computeIfAbsent(scope, first -> new TreeMap<>())
                .computeIfAbsent(name, first -> new ArrayList<>());
        if (share > 0) {
            shares.add(new FragilitySet.Share(id, share));
        }
    }

    private List<FragilitySet.Share> scaled(Mapped mapped, List<FragilitySet.Share> shares) {
        double sum = shares.stream().mapToDouble(FragilitySet.Share::weight).sum();
        if (Math.abs(sum - 1) > WEIGHT_ROUNDING) {
            throw requireNonNull(firstRows.get(mapped))
                    .fault(
                            weight,
                            "the weights of " + Problems.quote(mapped.taxonomy()) + " add up to " + (float) sum
                                    + ", not 1." + UnusedColumns.nearMisses(table, "weight", "loss_type", "peril"));
        }
        return shares.stream()
                .map(share -> new FragilitySet.Share(share.id(), share.weight() / sum))
                .toList();
    }
}
