package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.upload.ReadContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes a fragility set of what its name held and what one upload brings. Each model takes the place of its own kind of
 * loss. If that replaces a model, the earlier tables are cleared, since they may not fit the new one. So an upload's
 * models must be added before its tables.
 */
final class SetBuilder {
    private final ReadContext context;
    private final Map<LossKind, Model> models = new EnumMap<>(LossKind.class);
    private final Set<LossKind> uploaded = EnumSet.noneOf(LossKind.class);
    private final ScopedTables<Doubles> rates = new ScopedTables<>("consequence table");
    private final ScopedTables<List<FragilitySet.Share>> mapping = new ScopedTables<>("taxonomy mapping");

    SetBuilder(@Nullable FragilitySet present, ReadContext context) {
        this.context = context;
        if (present != null) {
            rates.keep(LossScope.NO_KIND, present.lossRatios());
            mapping.keep(LossScope.NO_KIND, present.mapping());
            for (LossKind kind : LossKind.values()) {
                keep(present, kind);
            }
        }
    }

    private void keep(FragilitySet present, LossKind kind) {
        rates.keep(new LossScope(kind), present.of(kind).rates());
        mapping.keep(new LossScope(kind), present.of(kind).mapping());
        if (!present.functionsOf(kind).isEmpty()) {
            Map<String, String> setAside = new TreeMap<>();
            requireNonNullElse(present.setAside(), List.<FragilitySet.SetAside>of()).stream()
                    .filter(function -> function.kind() == kind)
                    .forEach(function -> setAside.put(function.id(), function.reason()));
            List<String> states = kind == LossKind.STRUCTURAL ? present.limitStates() : List.of();
            models.put(kind, new Model(kind, states, present.functionsOf(kind), setAside));
        }
    }

    SetBuilder addModels(List<Model> added) {
        for (Model model : added) {
            if (!uploaded.add(model.kind())) {
                throw new UnreadableFile(
                        "This is the upload's second " + model.kind().label() + " model, but a set"
                                + " holds one for each lossCategory, and a fragility model counts as structural. Leave one"
                                + " out, or correct its lossCategory.");
            }
            if (models.put(model.kind(), model) != null) {
                rates.clearEarlier();
                mapping.clearEarlier();
            }
        }
        return this;
    }

    SetBuilder addRates(Map<LossScope, Map<String, Doubles>> added) {
        rates.add(added);
        return this;
    }

    SetBuilder addMapping(Map<LossScope, Map<String, List<FragilitySet.Share>>> added) {
        mapping.add(added);
        return this;
    }

    /** The models, for a table that is to be added to them. */
    Collection<Model> models() {
        if (models.isEmpty()) {
            throw new UnreadableFile("A consequence table or a taxonomy mapping is added to a set."
                    + " Upload the fragility or vulnerability model under this name first.");
        }
        return models.values();
    }

    /** The fragility model, for consequences that are to be added to it. */
    Model fragility() {
        return models().stream()
                .filter(model -> !model.limitStates().isEmpty())
                .findFirst()
                .orElseThrow(() -> new UnreadableFile(
                        "The set holds only vulnerability models. It has no damage states for consequences."));
    }

    FragilitySet build() {
        List<FragilitySet.OfKind> kinds = new ArrayList<>();
        List<FragilitySet.SetAside> setAside = new ArrayList<>();
        for (LossKind kind : LossKind.values()) {
            Map<String, FragilitySet.Curves> functions =
                    kind == LossKind.STRUCTURAL ? Map.of() : model(kind).functions();
            if (!functions.isEmpty()
                    || !rates.of(kind).isEmpty()
                    || !mapping.of(kind).isEmpty()) {
                kinds.add(new FragilitySet.OfKind(kind, functions, rates.of(kind), mapping.of(kind)));
            }
            model(kind).setAside().forEach((id, reason) -> setAside.add(new FragilitySet.SetAside(kind, id, reason)));
        }
        // Null, not empty: a set of one model then has the hash that release 0.1.0 gave it.
        FragilitySet set = new FragilitySet(
                model(LossKind.STRUCTURAL).limitStates(),
                model(LossKind.STRUCTURAL).functions(),
                rates.of(LossScope.NO_KIND),
                mapping.of(LossScope.NO_KIND),
                kinds.isEmpty() ? null : kinds,
                setAside.isEmpty() ? null : setAside);
        context.recount(set.numbers());
        rates.warnOfEarlier(context);
        mapping.warnOfEarlier(context);
        warnOfConsequences(set);
        warnOfMapping(set);
        return set;
    }

    private Model model(LossKind kind) {
        return models.getOrDefault(kind, new Model(kind, List.of(), Map.of(), Map.of()));
    }

    private void warnOfConsequences(FragilitySet set) {
        Set<String> known = set.ids();
        rates.added().forEach((scope, rows) -> {
            context.warnOfAny(
                    "no-consequences",
                    "The consequences (" + scope + ") have no row for the functions ",
                    set.functions().keySet().stream().filter(id -> !rows.containsKey(id)));
            context.warnOfAny(
                    "rows-unused",
                    "Some consequences (" + scope + ") are for no function or mapped taxonomy of the set: ",
                    rows.keySet().stream().filter(id -> !known.contains(id)));
        });
    }

    private void warnOfMapping(FragilitySet set) {
        Set<String> ids = set.ids();
        for (Model model : models.values()) {
            context.warnOfAny(
                    "functions-lacking",
                    "The " + model.kind().label() + " model lacks a function that is needed by the taxonomies ",
                    ids.stream()
                            .filter(id -> set.resolve(model.kind(), id).stream()
                                    .anyMatch(share -> !id.equals(share.id())
                                            && !model.functions().containsKey(share.id()))));
        }
        context.warnOfAny(
                "rows-unused",
                "The mapping's rows are kept, but the set has no model yet for ",
                mapping.added().keySet().stream()
                        .filter(scope -> scope.kind() != null && !models.containsKey(scope.kind()))
                        .map(LossScope::toString));
    }
}
