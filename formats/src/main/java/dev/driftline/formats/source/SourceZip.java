package dev.driftline.formats.source;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.archive.Archive.Entry;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.source.JobFile.Setting;
import dev.driftline.formats.source.SourceParts.GroundMotion;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.upload.ReadContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a zipped source model: the files that its {@code job.ini} names or, without a job, the logic trees and source files
 * that it holds. A path in a job or a tree only ever selects an entry of the zip.
 */
final class SourceZip {
    private final Archive archive;
    private final ReadContext context;
    private final SourceParts parts;
    private final Set<Entry> used = new HashSet<>();

    SourceZip(Archive archive, ReadContext context) {
        this.archive = archive;
        this.context = context;
        this.parts = new SourceParts(context);
    }

    SourceModelFiles.Model read() {
        Entry job = job();
        SourceModelFiles.Model model = job == null
                ? new SourceModelFiles.Model("source files", withoutJob())
                : new SourceModelFiles.Model("OpenQuake job", ofJob(job));
        List<String> unused = archive.entries().stream()
                .filter(entry -> !used.contains(entry))
                .map(entry -> Problems.quote(entry.name()) + " is not used.")
                .toList();
        if (context.options().everyFile() && !unused.isEmpty()) {
            throw new UnreadableFile("Not every file belongs to the source model. " + unused.get(0));
        }
        context.warnOfEach("entry-unused", unused);
        return model;
    }

    /** Of several jobs, the one named job.ini. */
    private @Nullable Entry job() {
        List<Entry> inis = entries(entry -> entry.extension().equals("ini"));
        List<Entry> jobs = inis.stream()
                .filter(entry -> context.within(entry.name(), () -> JobFile.recognises(text(entry))))
                .toList();
        if (jobs.isEmpty() && !inis.isEmpty()) {
            throw new UnreadableFile(Problems.quote(inis.get(0).name()) + " names no source model: it has neither "
                    + JobSettings.SOURCE_TREE + " nor " + JobSettings.SOURCE_FILE + ".");
        }
        List<Entry> usual = jobs.stream()
                .filter(entry -> entry.fileName().equalsIgnoreCase("job.ini"))
                .toList();
        return atMostOne(usual.size() == 1 ? usual : jobs, "jobs");
    }

    private SourceModel ofJob(Entry entry) {
        used.add(entry);
        JobFile job = context.within(entry.name(), () -> JobFile.read(text(entry)));
        JobSettings settings = context.within(entry.name(), () -> JobSettings.of(job, context));
        Setting sources =
                context.within(entry.name(), () -> job.oneOf(JobSettings.SOURCE_TREE, JobSettings.SOURCE_FILE));
        Setting models = context.within(
                entry.name(), () -> job.oneOf(JobSettings.GROUND_MOTION_TREE, JobSettings.GROUND_MOTION_MODEL));
        if (sources == null) {
            throw new UnreadableFile(entry.name() + ": The setting that names the source model is empty.");
        }
        GroundMotion groundMotion = models == null ? null : groundMotion(entry, models);
        Entry named = named(entry, sources.value());
        if (sources.name().equals(JobSettings.SOURCE_TREE)) {
            addBranches(named, tree(named));
        } else {
            parts.branch("only", 1, List.of(file(named)));
        }
        return parts.build(settings, entry.name(), groundMotion);
    }

    private GroundMotion groundMotion(Entry job, Setting setting) {
        if (setting.name().equals(JobSettings.GROUND_MOTION_MODEL)) {
            return regions -> context.within(
                    job.name(),
                    () -> GroundMotion.only(LogicTree.modelName(setting.value(), "", setting::fault))
                            .of(regions));
        }
        Entry file = named(job, setting.value());
        return groundMotion(file, tree(file));
    }

    private GroundMotion groundMotion(Entry file, LogicTree tree) {
        return regions -> context.within(file.name(), () -> tree.models(regions, context));
    }

    private SourceModel withoutJob() {
        Map<Entry, LogicTree> ofSources = new LinkedHashMap<>();
        Map<Entry, LogicTree> ofGroundMotion = new LinkedHashMap<>();
        for (Entry entry : entries(entry -> holds(entry, "logicTree"))) {
            LogicTree tree = tree(entry);
            (context.within(entry.name(), tree::isOfGroundMotion) ? ofGroundMotion : ofSources).put(entry, tree);
        }
        atMostOne(List.copyOf(ofSources.keySet()), "logic trees of source files");
        atMostOne(List.copyOf(ofGroundMotion.keySet()), "logic trees of ground-motion models");
        ofSources.forEach(this::addBranches);
        if (ofSources.isEmpty()) {
            addAllSources();
        }
        return parts.build(
                JobSettings.of(JobFile.NONE, context),
                "",
                ofGroundMotion.entrySet().stream()
                        .map(tree -> groundMotion(tree.getKey(), tree.getValue()))
                        .findFirst()
                        .orElse(null));
    }

    private void addAllSources() {
        List<Entry> files = entries(entry -> holds(entry, "sourceModel") || isRuptureTable(entry));
        if (files.isEmpty()) {
            throw new UnreadableFile("The zip holds no job.ini, NRML source model or table of ruptures. It has "
                    + Archive.names(archive.entries()) + ".");
        } else if (files.size() > 1) {
            context.warn(
                    "files-added",
                    "No logic tree weighs the source files, so the rates of " + Archive.names(files)
                            + " are added up.");
        }
        parts.branch("only", 1, files.stream().map(this::file).toList());
    }

    private void addBranches(Entry file, LogicTree tree) {
        for (LogicTree.SourceBranch branch : context.within(file.name(), () -> tree.sourceBranches(context))) {
            List<Integer> files = new ArrayList<>();
            branch.paths().forEach(path -> files.add(file(named(file, path))));
            parts.branch(branch.id(), branch.weight(), List.copyOf(files));
        }
    }

    private int file(Entry entry) {
        used.add(entry);
        return parts.file(entry.name(), () -> SourceModelFiles.sources(entry.path(), context));
    }

    private LogicTree tree(Entry entry) {
        used.add(entry);
        return context.within(entry.name(), () -> LogicTree.read(text(entry), context));
    }

    private Entry named(Entry from, String path) {
        return context.within(from.name(), () -> archive.at(from, path));
    }

    /** An entry that starts as XML and is broken refuses the zip, since it may have been one of the source files. */
    private boolean holds(Entry entry, String model) {
        return entry.extension().equals("xml")
                ? context.within(
                        entry.name(), () -> NrmlReader.firstModel(text(entry)).is(model))
                : is(entry, other -> NrmlReader.firstModel(text(other)).is(model));
    }

    private boolean isRuptureTable(Entry entry) {
        return is(entry, other -> {
            try (Table table = RuptureRows.open(other.path(), context)) {
                return RuptureRows.recognises(table);
            }
        });
    }

    private static boolean is(Entry entry, Predicate<Entry> test) {
        try {
            return test.test(entry);
        } catch (Refusal somethingElse) {
            return false;
        }
    }

    private TextFile text(Entry entry) {
        return TextFile.of(entry.path(), context.options().table().encoding());
    }

    private List<Entry> entries(Predicate<Entry> test) {
        return archive.entries().stream().filter(test).toList();
    }

    private static @Nullable Entry atMostOne(List<Entry> entries, String what) {
        if (entries.size() > 1) {
            throw new UnreadableFile("The zip holds several " + what + ": " + Archive.names(entries) + ". Keep one.");
        }
        return entries.isEmpty() ? null : entries.get(0);
    }
}
