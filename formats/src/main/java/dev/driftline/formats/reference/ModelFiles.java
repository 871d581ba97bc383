package dev.driftline.formats.reference;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.submission.Names;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.upload.ReadContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads OpenQuake's fragility and vulnerability models, in NRML 0.4 and 0.5. A file holds one model, except that the
 * sets of an NRML 0.4 vulnerability model may each be for another kind of loss.
 *
 * <p>A function that cannot be used is set aside with a warning. A model without a usable function is refused.
 */
final class ModelFiles {
    private final NrmlElement root;
    private final ReadContext context;
    private final NrmlFunctions functions;
    private final Map<LossKind, Model> models = new EnumMap<>(LossKind.class);
    private List<String> limitStates = List.of();

    /** Early NRML 0.4 gives the levels once, for all functions. */
    private @Nullable NrmlElement sharedLevels;

    private ModelFiles(NrmlElement root, ReadContext context) {
        this.root = root;
        this.context = context;
        this.functions = new NrmlFunctions(root, context);
    }

    static List<Model> read(NrmlReader nrml, NrmlElement root, ReadContext context) {
        ModelFiles file = new ModelFiles(root, context);
        for (NrmlElement part = nrml.nextPart(); part != null; part = nrml.nextPart()) {
            file.take(part);
        }
        nrml.requireNoOtherModel();
        if (file.models.isEmpty()) {
            throw root.fault("has no functions");
        }
        file.models.values().forEach(file::reportSetAside);
        return List.copyOf(file.models.values());
    }

    private void take(NrmlElement part) {
        switch ((root.name() + "/" + part.name()).toLowerCase(Locale.ROOT)) {
            case "fragilitymodel/description", "vulnerabilitymodel/description" -> {}
            case "fragilitymodel/limitstates" -> limitStates = LimitStates.read(part, limitStates);
            case "fragilitymodel/iml" -> sharedLevels = part;
            case "fragilitymodel/fragilityfunction" ->
                add(
                        fragilityModel(part),
                        part.attribute("id"),
                        part,
                        () -> functions.fragility(part, part.child("imls"), limitStates));
            case "fragilitymodel/ffs" ->
                add(
                        fragilityModel(part),
                        part.child("taxonomy").text(),
                        part,
                        () -> functions.fragility(
                                part,
                                part.all("IML").isEmpty() && sharedLevels != null ? sharedLevels : part.child("IML"),
                                limitStates));
            case "vulnerabilitymodel/vulnerabilityfunction" ->
                add(model(kindOf(root)), part.attribute("id"), part, () -> functions.vulnerability(part));
            case "vulnerabilitymodel/discretevulnerabilityset" -> takeSet(part);
            default -> throw part.fault("is no part of a " + root.name());
        }
    }

    private void takeSet(NrmlElement set) {
        NrmlElement holder = set.optional("lossCategory") == null ? root : set;
        if (LossScope.isOtherConsequence(holder.lossCategory())) {
            context.warn("set-unused", set.fault(notPriced(holder)).detail());
            return;
        }
        for (NrmlElement function : set.all("discreteVulnerability")) {
            add(
                    model(kindOf(holder)),
                    function.attribute("vulnerabilityFunctionID"),
                    function,
                    () -> functions.vulnerabilityOfSet(function, set));
        }
    }

    /** Why a model or set is of no use, for one whose category is another consequence than a loss. */
    static String notPriced(NrmlElement holder) {
        return "is for " + Problems.quote(holder.lossCategory()) + ", which Driftline does not count";
    }

    private LossKind kindOf(NrmlElement holder) {
        String category = holder.lossCategory();
        LossKind kind = category.isEmpty() ? LossKind.STRUCTURAL : LossScope.kindOf(category);
        if (kind == null) {
            context.warn(
                    "loss-category",
                    "The lossCategory " + Problems.quote(category) + " is not known, and was taken as structural.");
        }
        return kind == null ? LossKind.STRUCTURAL : kind;
    }

    private Model fragilityModel(NrmlElement function) {
        if (limitStates.isEmpty()) {
            throw function.fault("must come after <limitStates>");
        }
        if (kindOf(root) != LossKind.STRUCTURAL) {
            context.warn(
                    "loss-category",
                    "The fragility model is for " + Problems.quote(root.lossCategory())
                            + ", but takes the structural place: its damage states are the whole building's.");
        }
        return model(LossKind.STRUCTURAL);
    }

    private Model model(LossKind kind) {
        return models.computeIfAbsent(kind, first -> new Model(kind, limitStates, new TreeMap<>(), new TreeMap<>()));
    }

    private void add(Model model, String id, NrmlElement part, Supplier<FragilitySet.Curves> read) {
        try {
            if (!id.matches(Names.BUILDING_ID)) {
                throw part.fault("needs an id that is " + Names.BUILDING_ID_MEANING);
            }
            FragilitySet.Curves curves = read.get();
            context.countNamed(id, curves.numbers());
            if (model.names(id) && !curves.equals(model.functions().get(id))) {
                throw part.fault("repeats the id " + Problems.quote(id) + " with other numbers");
            }
            model.functions().put(id, curves);
        } catch (UnreadableFile e) {
            context.countNamed(id + e.detail(), 0);
            model.functions().remove(id);
            model.setAside().putIfAbsent(id, e.detail());
        }
    }

    private void reportSetAside(Model model) {
        List<String> reasons = model.setAside().entrySet().stream()
                .map(each -> new FragilitySet.SetAside(model.kind(), each.getKey(), each.getValue()).describe())
                .toList();
        if (model.functions().isEmpty()) {
            throw new UnreadableFile("The model has no function that can be used. " + reasons.get(0));
        }
        context.warnOfEach("function-set-aside", reasons);
    }
}
