package dev.driftline.formats.reference;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.UnusedColumns;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads OpenQuake's consequences, from a table or an NRML consequenceModel: for each kind of loss and each function or
 * taxonomy, the share of the amount or of the people that each limit state takes.
 */
final class ConsequenceFiles {
    private static final Set<String> NOT_STATES =
            Set.of("riskid", "taxonomy", "consequence", "cname", "losstype", "peril", "");
    private static final String RULE = "must be a share from 0 to 1, and no less than the state before's";

    private ConsequenceFiles() {}

    static boolean isConsequences(Table table) {
        return table.column("consequence", "cname") >= 0 && table.column("risk_id", "taxonomy") >= 0;
    }

    static Map<LossScope, Map<String, Doubles>> read(Table table, Model fragility, ReadContext context) {
        int key = table.column("risk_id", "taxonomy");
        int consequence = table.column("consequence", "cname");
        int lossType = table.column("loss_type");
        int[] states = stateColumns(table, fragility.limitStates(), context);
        UnusedColumns.report(
                table,
                IntStream.concat(
                        IntStream.of(key, consequence, lossType, table.column("peril")), Arrays.stream(states)),
                List.of("loss_type", "peril"),
                context);
        table.belowThousand(states);
        Map<LossScope, Map<String, Doubles>> rates = new LinkedHashMap<>();
        SetTableRows.forEach(
                table,
                context,
                row -> Summaries.isLabel(row.text(key)) && !fragility.names(row.text(key)),
                row -> scope(row, consequence, lossType),
                (row, scope) -> {
                    String id = SetTableRows.required(row, key);
                    context.countNamed(id, states.length);
                    Doubles own = Doubles.generate(states.length, i -> row.measure(states[i], Quantity.RATIO));
                    int bad = firstBad(own, scope);
                    if (bad >= 0) {
                        throw row.fault(states[bad], RULE);
                    }
                    Doubles other = rates.computeIfAbsent(scope, first -> new TreeMap<>())
                            .put(id, own);
                    if (other != null && !other.equals(own)) {
                        throw row.fault(
                                key,
                                "repeats " + Problems.quote(id) + " (" + scope + ")."
                                        + UnusedColumns.nearMisses(table, "loss_type", "peril"));
                    }
                });
        return rates;
    }

    private static int[] stateColumns(Table table, List<String> limitStates, ReadContext context) {
        int[] byName = limitStates.stream().mapToInt(table::column).toArray();
        if (Arrays.stream(byName).allMatch(column -> column >= 0)) {
            return byName;
        }
        List<Integer> others = IntStream.range(0, table.header().size())
                .filter(i -> !NOT_STATES.contains(Table.key(table.header().get(i))))
                .filter(i -> !Summaries.isLabel(table.header().get(i)))
                .boxed()
                .toList();
        List<String> names =
                others.stream().map(i -> table.headings().get(i).name()).toList();
        return Arrays.stream(LimitStates.match(limitStates, names, context))
                .map(others::get)
                .toArray();
    }

    /** In a row of casualties, loss_type only names the fragility model that they follow, which is the structural one. */
    private static @Nullable LossScope scope(Row row, int consequence, int lossType) {
        LossScope named = LossScope.of(SetTableRows.optional(row, lossType));
        if (Table.key(row.text(consequence)).matches("|loss(es)?")) {
            return named;
        }
        LossKind casualties = LossScope.kindOf(row.text(consequence));
        if (named == null || casualties == null || casualties.money()) {
            return null;
        }
        LossKind followed = named.kind();
        return followed == null || followed == LossKind.STRUCTURAL || !followed.money()
                ? new LossScope(casualties)
                : null;
    }

    /** The first state whose share is impossible, or -1. Injuries may fall where deaths rise. */
    private static int firstBad(Doubles shares, LossScope scope) {
        boolean mayFall = scope.kind() == LossKind.INJURIES;
        return IntStream.range(0, shares.size())
                .filter(i -> shares.get(i) < (i == 0 || mayFall ? 0 : shares.get(i - 1)) || shares.get(i) > 1)
                .findFirst()
                .orElse(-1);
    }

    static Map<LossScope, Map<String, Doubles>> read(
            NrmlReader nrml, NrmlElement model, Model fragility, ReadContext context) {
        LossScope scope = LossScope.of(model.lossCategory());
        if (scope == null) {
            throw model.fault(ModelFiles.notPriced(model));
        }
        List<String> states = List.of();
        Map<String, Doubles> rates = new TreeMap<>();
        for (NrmlElement part = nrml.nextPart(); part != null; part = nrml.nextPart()) {
            if (part.is("limitStates")) {
                states = LimitStates.read(part, states);
            } else if (part.is("consequenceFunction")) {
                String id = part.attribute("id");
                context.countNamed(id, states.size());
                if (rates.put(id, means(part, states, fragility, scope, context)) != null) {
                    throw part.fault("repeats the id " + Problems.quote(id));
                }
            } else if (!part.is("description")) {
                throw part.fault("is no part of a " + model.name());
            }
        }
        nrml.requireNoOtherModel();
        if (rates.isEmpty()) {
            throw model.fault("has no functions");
        }
        return Map.of(scope, rates);
    }

    private static Doubles means(
            NrmlElement function, List<String> states, Model fragility, LossScope scope, ReadContext context) {
        if (states.isEmpty()) {
            throw function.fault("must come after <limitStates>");
        }
        List<NrmlElement> given = LimitStates.inOrder(function, "params", states);
        List<NrmlElement> params = Arrays.stream(LimitStates.match(fragility.limitStates(), states, context))
                .mapToObj(given::get)
                .toList();
        Doubles means = Doubles.generate(params.size(), i -> params.get(i).number("mean"));
        int bad = firstBad(means, scope);
        if (bad >= 0) {
            throw params.get(bad).fault("mean " + RULE);
        }
        if (params.stream().anyMatch(state -> state.optional("stddev") != null && state.number("stddev") > 0)) {
            context.warn("spread-unused", "The consequences' means are taken, and their stddev is not used.");
        }
        return means;
    }
}
