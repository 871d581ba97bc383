package dev.driftline.formats.exposure;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.Options;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.archive.Archive.Entry;
import dev.driftline.formats.exposure.rows.NrmlExposure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the buildings in a zip: an exposure model with its tables, a shapefile, or one other file of buildings. It never
 * chooses between two that could be meant, and names in a warning the files that it does not read. OED
 * account and reinsurance files beside the buildings are read too.
 */
final class BuildingArchive {
    /** A value in a job goes on over the indented lines below it. */
    private static final Pattern EXPOSURE_OF_JOB =
            Pattern.compile("(?m)^exposure(?:_files?)?\\h*[=:]((?:.*+\\R++\\h)*+.*)");

    private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s,\\[\\]\"']+");
    private static final int LONGEST_JOB = 1 << 16;

    private final Archive archive;
    private final BuildingFiles files;
    private final ImportOptions options;
    private final Map<Entry, EntryKind> kinds = new HashMap<>();
    private final Set<Entry> read = new HashSet<>();

    BuildingArchive(Archive archive, BuildingFiles files, ImportOptions options) {
        this.archive = archive;
        this.files = files;
        this.options = options;
    }

    BuildingFile open(List<Warning> warnings) {
        if (archive.entries().size() > 1 || options.get("file") != null) {
            archive.entries().forEach(entry -> kinds.put(entry, EntryKind.of(entry, files)));
        }
        List<Entry> chosen = choose();
        read.addAll(chosen);
        List<Entry> terms = archive.entries().stream()
                .filter(entry -> !chosen.contains(entry) && files.holdsTerms(entry, kinds.get(entry)))
                .toList();
        files.readTerms(terms);
        BuildingFile file = openEntries(chosen);
        List<Entry> unread = archive.entries().stream()
                .filter(entry -> !read.contains(entry) && !terms.contains(entry))
                .filter(entry -> kinds.get(entry) != EntryKind.SHAPEFILE_PART)
                .toList();
        if (!unread.isEmpty()) {
            warnings.add(new Warning(
                    "files-not-read",
                    "The buildings are those of " + Archive.names(chosen) + ". These files were not read: "
                            + Archive.names(unread) + "."));
        }
        return file;
    }

    private BuildingFile openEntries(List<Entry> chosen) {
        Entry first = chosen.get(0);
        if (kinds.get(first) == EntryKind.EXPOSURE_MODEL) {
            return files.exposure(chosen.stream()
                    .map(model -> new NrmlExposure.Model(
                            model.name(), files.text(model.path()), named -> tables(model, named)))
                    .toList());
        }
        try {
            return kinds.get(first) == EntryKind.SHAPEFILE
                    ? files.shapefile(archive, first)
                    : files.single(first.path());
        } catch (UnreadableFile e) {
            throw e.in(first.name());
        }
    }

    /** One entry, or the exposure models of a job. */
    private List<Entry> choose() {
        String named = options.get("file");
        if (named != null) {
            Entry entry = named(named);
            return isJob(entry) ? modelsOf(List.of(entry)) : List.of(entry);
        } else if (archive.entries().size() == 1) {
            return archive.entries();
        }
        List<Entry> models = ofKinds(EntryKind.EXPOSURE_MODEL);
        List<Entry> jobs = archive.entries().stream().filter(this::isJob).toList();
        if (!models.isEmpty()) {
            return jobs.isEmpty() ? only(models) : modelsOf(jobs);
        }
        List<Entry> candidates = ofKinds(EntryKind.SHAPEFILE, EntryKind.BUILDINGS);
        candidates = candidates.isEmpty() ? ofKinds(EntryKind.UNREADABLE, EntryKind.OTHER_TABLE) : candidates;
        if (candidates.isEmpty()) {
            throw new UnreadableFile("None of the zip's files is known as one of buildings: "
                    + Archive.names(archive.entries()) + ". Name one with the option 'file'."
                    + (ofKinds(EntryKind.OED_TERMS).isEmpty() ? "" : " Terms alone go to PUT /terms."));
        }
        return only(candidates);
    }

    private Entry named(String name) {
        List<Entry> exact = archive.entries().stream()
                .filter(entry -> entry.name().equals(name))
                .toList();
        List<Entry> found = !exact.isEmpty()
                ? exact
                : archive.entries().stream()
                        .filter(entry -> entry.fileName().equalsIgnoreCase(name))
                        .toList();
        if (found.size() != 1) {
            throw Options.invalid(
                    "file", "is " + Problems.quote(name) + ", but must be one of " + Archive.names(archive.entries()));
        }
        return found.get(0);
    }

    private List<Entry> ofKinds(EntryKind... wanted) {
        return archive.entries().stream()
                .filter(entry -> Stream.of(wanted).anyMatch(kind -> kinds.get(entry) == kind))
                .toList();
    }

    private static List<Entry> only(List<Entry> candidates) {
        if (candidates.size() > 1) {
            throw new UnreadableFile("Several of the zip's files may hold the buildings: " + Archive.names(candidates)
                    + ". Name one with the option 'file'.");
        }
        return candidates;
    }

    private boolean isJob(Entry entry) {
        return exposureOf(entry).isPresent();
    }

    /** The value of {@code exposure_file}, if the entry is an OpenQuake job that has one. */
    private Optional<String> exposureOf(Entry entry) {
        if (!entry.extension().equals("ini")) {
            return Optional.empty();
        }
        String job = files.text(entry.path()).start(LONGEST_JOB).replaceAll("(?m)(^|\\h)[#;].*", "");
        Matcher setting = EXPOSURE_OF_JOB.matcher(job);
        return setting.find()
                ? Optional.of(setting.group(1).strip()).filter(value -> !value.isEmpty())
                : Optional.empty();
    }

    /** A job for hazard and one for risk may name the same models. */
    private List<Entry> modelsOf(List<Entry> jobs) {
        List<List<Entry>> named = jobs.stream()
                .map(job -> siblings(job, exposureOf(job).orElseThrow()))
                .distinct()
                .toList();
        if (named.size() > 1) {
            only(jobs);
        }
        for (Entry model : named.get(0)) {
            if (kinds.get(model) != EntryKind.EXPOSURE_MODEL) {
                throw new UnreadableFile("The job's exposure_file, " + Problems.quote(model.name())
                        + ", cannot be read as an exposure model. Name the file to read with the option 'file'.");
            }
        }
        return named.get(0);
    }

    private List<NrmlExposure.NamedTable> tables(Entry model, String named) {
        List<Entry> tables = siblings(model, named);
        read.addAll(tables);
        return tables.stream()
                .map(table -> new NrmlExposure.NamedTable(table.name(), () -> files.table(table.path())))
                .toList();
    }

    /** Names have blank space between them, unless the whole text is one name. */
    private List<Entry> siblings(Entry from, String names) {
        Optional<Entry> whole = names.length() > LONGEST_JOB ? Optional.empty() : archive.sibling(from, names);
        if (whole.isPresent() && names.lines().count() == 1 && !names.matches("(?s).*\\.\\w{3}\\s.*")) {
            return List.of(whole.get());
        }
        List<Entry> found = new ArrayList<>();
        BETWEEN_NAMES.splitAsStream(names).filter(name -> !name.isEmpty()).forEach(name -> {
            Entry entry = archive.sibling(from, name)
                    .orElseThrow(() -> new UnreadableFile(Problems.quote(from.name()) + " names " + Problems.quote(name)
                            + ", which is empty or not in the zip."));
            if (found.contains(entry)) {
                throw new UnreadableFile(Problems.quote(from.name()) + " names " + Problems.quote(name) + " twice.");
            }
            found.add(entry);
        });
        if (found.isEmpty()) {
            throw new UnreadableFile(Problems.quote(from.name()) + " names no file in " + Problems.quote(names) + ".");
        }
        return found;
    }
}
