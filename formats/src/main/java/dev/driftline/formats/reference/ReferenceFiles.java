package dev.driftline.formats.reference;

import dev.driftline.contracts.reference.Accelerogram;
import dev.driftline.contracts.reference.CurveMap;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.reference.NtcGrid;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.source.CheckedModel;
import dev.driftline.formats.source.SourceModelFiles;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import dev.driftline.formats.upload.SourceOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads one upload of reference data: hazard curves, Italy's grid, the models and tables of a fragility set, an
 * accelerogram or a source model. The upload is one file, or a zip whose files are read as a whole. Formats are told from the content.
 *
 * <p>An instance reads one upload, on one thread. A faulty file or option throws a {@code Refusal}, and too many numbers
 * throw {@code LimitExceeded}. Nothing is returned of an upload that fails.
 */
public final class ReferenceFiles {
    private final @Nullable ReferenceKind wanted;
    private final ReadContext context;
    private final Function<ReferenceKind, Optional<ReferenceData>> present;

    /** What the name holds after the upload, the formats that were read, and a source model's number of ruptures. */
    public record Content(
            String format, ReferenceData data, @Nullable Long ruptures) {}

    /**
     * Makes a reader for one upload.
     *
     * @param wanted the kind that the upload must be; null for any
     * @param present gives what the name holds now, for an upload that adds to it
     */
    public ReferenceFiles(
            @Nullable ReferenceKind wanted,
            ReadContext context,
            Function<ReferenceKind, Optional<ReferenceData>> present) {
        this.wanted = wanted;
        this.context = context;
        this.present = present;
    }

    public Content read(Path upload) {
        boolean ofSources = wanted == ReferenceKind.SOURCE_MODEL
                || context.options().sources().anyGiven();
        if (ofSources && wanted != null && wanted != ReferenceKind.SOURCE_MODEL) {
            throw ReadOptions.badOption(
                    "The options " + String.join(", ", SourceOptions.NAMES) + " go with a source model only.");
        }
        if (!Archive.isArchive(upload)) {
            return read(
                    ofSources
                            ? List.of()
                            : List.of(new ReferenceFile(
                                    "", upload, wanted, context.options().table())),
                    () -> SourceModelFiles.read(upload, context));
        }
        try (Archive archive = Archive.open(upload)) {
            return read(
                    ofSources ? List.of() : ReferenceZip.choose(archive, wanted, context),
                    () -> SourceModelFiles.read(archive, context));
        }
    }

    /** {@code files} is empty where the upload is known to be a source model. */
    private Content read(List<ReferenceFile> files, Supplier<SourceModelFiles.Model> asSources) {
        return files.isEmpty() || files.get(0).format() == ReferenceFormat.SOURCES
                ? sourceModel(asSources)
                : read(files);
    }

    private Content sourceModel(Supplier<SourceModelFiles.Model> reader) {
        if (context.options().anyOfCurvesOrRecords()) {
            throw ReadOptions.badOption("A source model takes the options " + String.join(", ", SourceOptions.NAMES)
                    + ", and not those of curves or records.");
        }
        SourceModelFiles.Model read = reader.get();
        CheckedModel checked = CheckedModel.of(read.model(), context);
        return new Content(read.format(), checked.model(), checked.ruptures());
    }

    private Content read(List<ReferenceFile> files) {
        ReferenceFile first = files.get(0);
        ReferenceData data = switch (first.format().kind()) {
            case FRAGILITY_SET -> set(files);
            case HAZARD_MAP ->
                first.format() == ReferenceFormat.NTC_GRID
                        ? context.within(first.name(), () -> table(first, table -> NtcGridFile.read(table, context)))
                        : curves(files);
            case RECORD -> context.within(first.name(), () -> record(first));
            case SOURCE_MODEL -> throw new IllegalStateException("A source model has a reader of its own");
        };
        String formats =
                files.stream().map(file -> file.format().label()).distinct().collect(Collectors.joining(", "));
        return new Content(formats, data, null);
    }

    private FragilitySet set(List<ReferenceFile> files) {
        SetBuilder set = new SetBuilder(
                (FragilitySet) present.apply(ReferenceKind.FRAGILITY_SET).orElse(null), context);
        for (ReferenceFile file : files) {
            context.within(file.name(), () -> switch (file.format()) {
                case MAPPING -> table(file, table -> set.addMapping(MappingFile.read(table, set.models(), context)));
                case CONSEQUENCE_TABLE ->
                    table(file, table -> set.addRates(ConsequenceFiles.read(table, set.fragility(), context)));
                case CONSEQUENCE_MODEL ->
                    set.addRates(NrmlReader.read(
                            file.text(),
                            (nrml, model) -> ConsequenceFiles.read(nrml, model, set.fragility(), context)));
                default ->
                    set.addModels(NrmlReader.read(file.text(), (nrml, model) -> ModelFiles.read(nrml, model, context)));
            });
        }
        return set.build();
    }

    private CurveMap curves(List<ReferenceFile> files) {
        Map<String, CurveMap.Layer> layers = new TreeMap<>();
        for (ReferenceFile file : files) {
            for (CurveMap.Layer layer : context.within(file.name(), () -> layers(file))) {
                CurveMap.Layer other = layers.put(layer.im().name(), layer);
                if (other != null && !other.equals(layer)) {
                    throw new UnreadableFile((file.name().isEmpty() ? "" : file.name() + ": ") + "These are the second"
                            + " curves for " + layer.im() + ". Keep one set of them, such as the mean.");
                }
            }
        }
        ReferenceData before = context.options().add()
                ? present.apply(ReferenceKind.HAZARD_MAP).orElse(null)
                : null;
        if (before instanceof NtcGrid) {
            throw ReadOptions.badOption("The name holds Italy's grid, to which curves cannot be added.");
        } else if (before instanceof CurveMap others) {
            others.layers().forEach(layer -> layers.putIfAbsent(layer.im().name(), layer));
        }
        CurveMap map = new CurveMap(List.copyOf(layers.values()));
        context.recount(map.numbers());
        return map;
    }

    private List<CurveMap.Layer> layers(ReferenceFile file) {
        return file.format() == ReferenceFormat.CURVES_XML
                ? NrmlReader.read(file.text(), (nrml, model) -> HazardCurveFiles.read(nrml, model, context))
                : table(file, table -> List.of(HazardCurveFiles.read(table, context)));
    }

    private Accelerogram record(ReferenceFile file) {
        return switch (file.format()) {
            case PEER -> RecordFiles.peer(file.text(), context);
            case ESM -> RecordFiles.esm(file.text(), context);
            default ->
                table(
                        file,
                        table -> file.isText()
                                ? RecordColumns.read(file.text(), table, context)
                                : RecordColumns.read(table, context));
        };
    }

    private <T> T table(ReferenceFile file, Function<Table, T> reader) {
        try (Table table = file.openTable()) {
            context.warn(table.warnings());
            return reader.apply(table);
        }
    }
}
