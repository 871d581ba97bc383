package dev.driftline.formats.source;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads a source model from one file or from a zip, on the caller's thread. It checks the files' form, and {@link
 * CheckedModel} has the engine check the figures. A refusal names the file, the line and the source, as far as they are known.
 */
public final class SourceModelFiles {
    private static final int START = 16_000;
    private static final int MOST_NUMBERS_OF_A_TREE = 5_000_000;

    /** A model, and what it was read as. */
    public record Model(String format, SourceModel model) {}

    private SourceModelFiles() {}

    /** Reads an NRML source model or a table of ruptures, by itself. */
    public static Model read(Path file, ReadContext context) {
        SourceParts parts = new SourceParts(context);
        parts.branch("only", 1, List.of(parts.file("", () -> sources(file, context))));
        SourceModel model = parts.build(JobSettings.of(JobFile.NONE, context), "", null);
        boolean table = model.files().get(0).sources().get(0) instanceof SeismicSource.RuptureTable;
        return new Model(table ? "table of ruptures" : "NRML source model", model);
    }

    /** Reads an OpenQuake job, or source files with their logic trees. */
    public static Model read(Archive archive, ReadContext context) {
        return new SourceZip(archive, context).read();
    }

    /** Whether the text is that of a {@code job.ini} with a source model. */
    public static boolean isJob(TextFile file) {
        return JobFile.recognises(file);
    }

    static List<SeismicSource> sources(Path file, ReadContext context) {
        if (!Table.isWorkbook(file)) {
            TextFile text = TextFile.of(file, context.options().table().encoding());
            if (text.start(START).startsWith("<")) {
                return NrmlSources.read(text, context);
            } else if (isJob(text)) {
                throw new UnreadableFile("A job.ini holds no sources. Send a zip of it and the files that it names, as"
                        + " ./driftline upload job.ini does.");
            }
        }
        try (Table table = RuptureRows.open(file, context)) {
            return List.of(RuptureRows.read(table, context));
        }
    }

    /**
     * The paths by which a job names its trees, or a tree its source files, each from the file's own folder. Any other
     * file names none, and neither does a faulty one: reading the model reports its fault.
     */
    public static List<String> pathsNamedBy(Path file) {
        try {
            TextFile text = TextFile.of(file, null);
            if (isJob(text)) {
                JobFile job = JobFile.read(text);
                return Stream.of(JobSettings.SOURCE_TREE, JobSettings.SOURCE_FILE, JobSettings.GROUND_MOTION_TREE)
                        .flatMap(name -> Stream.ofNullable(job.get(name)))
                        .map(JobFile.Setting::value)
                        .toList();
            }
            ReadContext context = new ReadContext(ReadOptions.from(Map.of()), MOST_NUMBERS_OF_A_TREE);
            return LogicTree.read(text, context).sourceBranches(context).stream()
                    .flatMap(branch -> branch.paths().stream())
                    .toList();
        } catch (Refusal | LimitExceeded namesNone) {
            return List.of();
        }
    }
}
