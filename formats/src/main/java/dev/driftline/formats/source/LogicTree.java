package dev.driftline.formats.source;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SourceModel.GroundMotionBranch;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.text.Words;
import dev.driftline.formats.upload.ReadContext;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An NRML logic tree, of ground-motion models or of alternative source files. Other kinds of branch are refused. */
final class LogicTree {
    private static final String LEVEL = "logicTreeBranchingLevel";
    private static final String SET = "logicTreeBranchSet";
    private static final String GROUND_MOTION = "gmpeModel";
    private static final String SOURCES = "sourceModel";
    private static final String ANY_REGION = "*";
    private static final double WEIGHT_TOLERANCE = 1e-4;
    private static final Pattern MODEL = Pattern.compile("(?s)\\[?\\s*(\\w+)\\s*]?(.*)");
    private static final Pattern COMMENT = Pattern.compile("(?m)#.*$");

    /** One alternative model, with the paths of its source files as the tree writes them. */
    record SourceBranch(String id, double weight, List<String> paths) {}

    private final List<NrmlElement> sets;

    private LogicTree(List<NrmlElement> sets) {
        this.sets = sets;
    }

    static LogicTree read(TextFile file, ReadContext context) {
        return NrmlReader.read(file, (nrml, tree) -> {
            if (!tree.is("logicTree")) {
                throw tree.fault("is not a logicTree");
            }
            List<NrmlElement> sets = new ArrayList<>();
            for (NrmlElement part = nrml.nextPart(); part != null; part = nrml.nextPart()) {
                context.count(size(part));
                NrmlVocabulary.requireAmong(part, List.of(SET, LEVEL));
                sets.addAll(part.is(LEVEL) ? part.children() : List.of(part));
            }
            nrml.requireNoOtherModel();
            if (sets.isEmpty()) {
                throw tree.fault("has no " + SET);
            }
            sets.forEach(set -> NrmlVocabulary.requireAmong(set, List.of(SET)));
            return new LogicTree(sets);
        });
    }

    /** About how many numbers would take the element's memory. */
    private static long size(NrmlElement element) {
        return 40L * (1 + element.attributes().size())
                + Stream.concat(Stream.of(element.text()), element.attributes().values().stream())
                        .mapToLong(text -> text.length() / 4)
                        .sum()
                + element.children().stream().mapToLong(LogicTree::size).sum();
    }

    boolean isOfGroundMotion() {
        return isOfType(sets.get(0), GROUND_MOTION);
    }

    private static boolean isOfType(NrmlElement set, String type) {
        return set.attribute("uncertaintyType").equalsIgnoreCase(type);
    }

    List<SourceBranch> sourceBranches(ReadContext context) {
        requireOnly(
                SOURCES,
                "A sourceModel branch for each alternative, which lists all its files, could stand in",
                context);
        if (sets.size() > 1) {
            throw sets.get(1).fault("is a second set of sourceModel branches, and a tree may have one");
        }
        NrmlElement set = sets.get(0);
        List<SourceBranch> branches = new ArrayList<>();
        for (NrmlElement branch : set.children()) {
            NrmlElement model = branch.child("uncertaintyModel");
            if (model.text().isEmpty()) {
                throw model.fault("names no source file");
            }
            branches.add(new SourceBranch(
                    requireNonNullElse(branch.optional("branchID"), String.valueOf(branches.size() + 1)),
                    weight(branch.child("uncertaintyWeight")),
                    PlainValues.split(model.text())));
        }
        requireSumOfOne(set, "", branches.stream().mapToDouble(SourceBranch::weight));
        return branches;
    }

    /**
     * The ground-motion models of each region. Branches of regions that no source is in are not looked at.
     *
     * @param regions the id of a source, by its region
     */
    Map<String, List<GroundMotionBranch>> models(Map<String, String> regions, ReadContext context) {
        requireOnly(GROUND_MOTION, "The option 'gmm' could stand in for the tree", context);
        Map<String, NrmlElement> byRegion = new LinkedHashMap<>();
        for (NrmlElement set : sets) {
            String region = set.attribute("applyToTectonicRegionType");
            if (byRegion.put(region, set) != null) {
                throw set.fault("is a second set of branches for the region " + Problems.quote(region));
            }
        }
        Map<String, List<GroundMotionBranch>> models = new HashMap<>();
        regions.forEach((region, source) -> {
            NrmlElement set = byRegion.getOrDefault(region, byRegion.get(ANY_REGION));
            if (set == null) {
                throw new UnreadableFile("There is no ground-motion model for the region " + Problems.quote(region)
                        + ", which source " + Problems.quote(source) + " is in. The tree has "
                        + Words.some(byRegion.keySet()) + ". Add the region, or give the option 'gmm'.");
            }
            models.put(region, models(set));
        });
        return models;
    }

    private static List<GroundMotionBranch> models(NrmlElement set) {
        List<GroundMotionBranch> branches =
                set.children().stream().map(LogicTree::model).toList();
        requireSumOfOne(set, "", branches.stream().mapToDouble(GroundMotionBranch::weight));
        branches.stream()
                .flatMap(branch -> Stream.ofNullable(branch.measureWeights()))
                .map(Map::keySet)
                .flatMap(Collection::stream)
                .distinct()
                .map(Measure::new)
                .forEach(im -> requireSumOfOne(
                        set, " for " + im, branches.stream().mapToDouble(branch -> branch.weightFor(im))));
        return branches;
    }

    private static GroundMotionBranch model(NrmlElement branch) {
        Double weight = null;
        Map<String, Double> byMeasure = new TreeMap<>();
        for (NrmlElement each : branch.all("uncertaintyWeight")) {
            String imt = each.optional("imt");
            if (imt == null ? weight != null : byMeasure.containsKey(measureName(imt))) {
                throw each.fault("is the branch's second weight" + (imt == null ? "" : " for " + Problems.quote(imt)));
            } else if (imt == null) {
                weight = weight(each);
            } else if (isMeasure(imt)) {
                byMeasure.put(measureName(imt), weight(each));
            }
        }
        if (weight == null) {
            throw branch.fault("has no <uncertaintyWeight> for all measures");
        }
        NrmlElement model = branch.child("uncertaintyModel");
        String name =
                modelName(model.text(), String.join(", ", new TreeMap<>(model.attributes()).keySet()), model::fault);
        return new GroundMotionBranch(name, weight, byMeasure.isEmpty() ? null : byMeasure);
    }

    /** Weights of measures that Driftline never computes, such as AvgSA, bear on no result. */
    private static boolean isMeasure(String imt) {
        return imt.matches("(?i)PGA|PGV|MMI|SA\\(.*");
    }

    private static String measureName(String imt) {
        return isMeasure(imt) ? PlainValues.measure(imt).name() : imt;
    }

    /**
     * The name of a ground-motion model that is written plainly, or as a TOML table.
     *
     * @param otherParameters those given beside the text; empty for none
     * @param fault makes the refusal of a model that has parameters
     */
    static String modelName(String text, String otherParameters, Function<String, UnreadableFile> fault) {
        Matcher model = MODEL.matcher(COMMENT.matcher(text).replaceAll("").strip());
        if (!model.matches()) {
            throw fault.apply("must name a ground-motion model, but is " + Problems.quote(text));
        }
        String parameters = String.join(" ", PlainValues.split(model.group(2) + " " + otherParameters));
        if (!parameters.isEmpty()) {
            throw fault.apply("gives the model " + Problems.quote(model.group(1)) + " parameters ("
                    + Problems.quote(parameters) + "), and Driftline's models take none. The plain model, or the option"
                    + " 'gmm', could stand in");
        }
        return model.group(1);
    }

    private void requireOnly(String type, String standIn, ReadContext context) {
        NrmlVocabulary vocabulary = new NrmlVocabulary();
        for (NrmlElement set : sets) {
            if (!isOfType(set, type)) {
                String sources = set.optional("applyToSources");
                throw set.fault("has branches of the kind " + Problems.quote(set.attribute("uncertaintyType"))
                        + (sources == null ? "" : " for source " + Problems.quote(sources))
                        + ", which Driftline cannot compute in this tree. " + standIn);
            }
            vocabulary.check(set);
        }
        vocabulary.warnOfUnknown(context);
    }

    private static double weight(NrmlElement weight) {
        double value = weight.number();
        if (value < 0 || value > 1) {
            throw weight.fault("must be from 0 to 1, but is " + value);
        }
        return value;
    }

    private static void requireSumOfOne(NrmlElement set, String ofWhat, DoubleStream weights) {
        double sum = weights.sum();
        if (Math.abs(sum - 1) > WEIGHT_TOLERANCE) {
            String region = set.optional("applyToTectonicRegionType");
            throw set.fault((region == null ? "" : "of the region " + Problems.quote(region) + " ") + "has weights"
                    + ofWhat + " that sum to "
                    + new BigDecimal(sum, new MathContext(8))
                            .stripTrailingZeros()
                            .toPlainString() + ", not 1");
        }
    }
}
