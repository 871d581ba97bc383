package dev.driftline.formats.exposure;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.Options;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.exposure.codes.CodeMappings;
import dev.driftline.formats.exposure.columns.BuildingField;
import dev.driftline.formats.exposure.columns.ColumnConvention;
import dev.driftline.formats.exposure.columns.ColumnMap;
import dev.driftline.formats.exposure.rows.BuildingRow;
import dev.driftline.formats.exposure.rows.RowSource;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file whose rows become submissions by the meanings of their columns. */
final class MappedRows implements BuildingFile {
    private static final Warning NO_LOCATION =
            new Warning("no-location", "The row gives no location, so no earthquake will reach the building.");
    private static final Set<String> EMPTY_IN_IDS = Set.of("NA", "N/A", "NULL", "NAN", "NONE");
    private static final int NAMES_SHOWN = 12;

    private final RowSource source;
    private final ColumnMap header;
    private final Classifier classifier;
    private final @Nullable OedTerms oed;
    private final @Nullable OedLocations locations;
    private final ExposureBuilder exposures;
    private final Places places;
    private final TotalRows totals;
    private final int[] tagColumns;
    private final IdIndex madeIds = new IdIndex();
    private final List<Warning> warnings = new ArrayList<>();

    private MappedRows(RowSource source, ImportOptions options, Classifier classifier) {
        this.source = source;
        this.classifier = classifier;
        if (source.header().isEmpty()) {
            throw new UnreadableFile("The file holds no buildings.");
        }
        header = new ColumnMap(source.headings(), options.columns(), (field, text) -> isCode(field, text, options));
        if (!Classifier.hasSource(header) && options.get("structure") == null) {
            throw new UnreadableFile(
                    "No column says what the buildings are made of (structure, StructureType, taxonomy or"
                            + " ConstructionCode). The columns are " + shownNames()
                            + ". Name one with the option column.structure,"
                            + " or give all rows a class with the option 'structure'.");
        }
        if (header.has(BuildingField.LAT) != header.has(BuildingField.LON)) {
            String missing = (header.has(BuildingField.LAT) ? BuildingField.LON : BuildingField.LAT).label();
            throw new UnreadableFile("The file has one coordinate, but no column '" + missing
                    + "'. Name it with the option column." + missing + ".");
        }
        oed = header.convention() == ColumnConvention.OED ? new OedTerms(header, options) : null;
        locations = oed == null ? null : new OedLocations(oed);
        exposures = new ExposureBuilder(header, options);
        places = new Places(header, options);
        totals = new TotalRows(header);
        tagColumns = header.tagColumns();
        noteAssumptions(options);
    }

    /** Takes over the source, and closes it if its header is refused. */
    static MappedRows of(RowSource source, ImportOptions options, Classifier classifier) {
        try {
            return new MappedRows(source, options, classifier);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The user may have mapped a text such as "unknown", and a fragility set may have a function UNK. */
    private static boolean isCode(BuildingField field, String text, ImportOptions options) {
        if (BuildingField.CLASSES.contains(field)) {
            return options.mappings().usersClass(text) != null
                    || (field == BuildingField.TAXONOMY && text.equalsIgnoreCase("UNK"));
        }
        return (field == BuildingField.OCCUPANCY && options.mappings().occupancy(text) != null)
                || (field == BuildingField.DESIGN_LEVEL && options.mappings().level(text) != null);
    }

    private String shownNames() {
        return header.names().stream().limit(NAMES_SHOWN).map(Problems::quote).collect(Collectors.joining(", "))
                + (header.names().size() > NAMES_SHOWN ? " and more" : "");
    }

    private void noteAssumptions(ImportOptions options) {
        if (source.costsAreTotals() && options.get("costs") != null) {
            throw Options.invalid("costs", "is not for this file, which says itself what its costs are");
        }
        if (!header.has(BuildingField.ID)) {
            warnings.add(
                    new Warning(
                            "made-ids",
                            "No column holds ids, so each is made from the row's place, construction, occupancy"
                                    + " and name. A row in which these change is a new building. The option column.id names a column."));
        }
        if (header.convention() == ColumnConvention.OPENQUAKE
                && header.has(BuildingField.NUMBER)
                && !source.costsAreTotals()
                && options.get("costs") == null) {
            warnings.add(new Warning(
                    "aggregated-costs",
                    "Costs are taken as totals for all the buildings of a row. The option 'costs' says otherwise."));
        }
        warnings.addAll(header.warnings());
        warnings.addAll(exposures.warnings());
        warnings.addAll(oed == null ? List.of() : oed.warnings());
    }

    @Override
    public String format() {
        boolean simCenter = header.convention() == ColumnConvention.PLAIN
                && header.has(BuildingField.STRUCTURE_TYPE)
                && !header.has(BuildingField.STRUCTURE);
        return (simCenter ? "SimCenter inventory" : header.convention().label()) + " (" + source.container() + ")";
    }

    @Override
    public List<ImportReport.Column> columns() {
        return IntStream.range(0, header.names().size())
                .mapToObj(column -> new ImportReport.Column(header.names().get(column), header.meaning(column)))
                .toList();
    }

    @Override
    public void survey(LongConsumer rowsRead) {
        if (locations != null) {
            pass((row, ordinal) -> {
                rowsRead.accept(ordinal + 1L);
                locations.survey(row, ordinal);
            });
        }
    }

    @Override
    public void forEach(Consumer<ImportRow> sink) {
        pass((row, ordinal) -> {
            if (!totals.passesOver(row) && (locations == null || !locations.passOver(row, ordinal))) {
                sink.accept(new MappedRow(row));
            }
        });
    }

    /** Gives each row of the file with its ordinal, from 0. */
    private void pass(ObjIntConsumer<BuildingRow> sink) {
        int[] ordinal = {0};
        source.forEach(header, row -> sink.accept(new BuildingRow(header, row), ordinal[0]++));
    }

    @Override
    public List<Warning> warnings() {
        return Stream.of(
                        source.warnings(),
                        warnings,
                        totals.warnings(),
                        locations == null ? List.<Warning>of() : locations.warnings())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        try (source) {
            if (locations != null) {
                locations.close();
            }
        }
    }

    private final class MappedRow implements ImportRow {
        private final BuildingRow row;
        private OedLocations.@Nullable Location joined;

        MappedRow(BuildingRow row) {
            this.row = row;
        }

        @Override
        public long line() {
            return row.line();
        }

        @Override
        public String place() {
            return row.source().place();
        }

        @Override
        public List<String> cells() {
            return row.source().cells();
        }

        @Override
        public String buildingId() {
            row.source().requireWhole();
            if (oed == null) {
                return row.text(BuildingField.ID);
            }
            oed.requireShaking(row);
            return oed.id(row);
        }

        @Override
        public ObjectNode submission(List<Warning> notes) {
            ObjectNode submission = JsonNodeFactory.instance.objectNode();
            if (row.has(BuildingField.NAME)) {
                submission.put("name", row.text(BuildingField.NAME));
            }
            ObjectNode location = places.of(row);
            submission.set("structure", structure(notes));
            if (location == null) {
                notes.add(NO_LOCATION);
            } else {
                submission.set("location", location);
            }
            joined = locations == null ? null : locations.location(row, notes);
            ObjectNode exposure = exposures.of(row, joined == null ? null : joined.terms(), notes);
            if (exposure != null) {
                submission.set("exposure", exposure);
            }
            putTags(submission);
            if (oed != null && joined != null) {
                oed.putTags(row, joined.terms(), submission);
            }
            if (header.has(BuildingField.ID) && !row.has(BuildingField.ID)) {
                throw row.fault(BuildingField.ID, "is empty, but every building needs an id");
            }
            return submission.put("buildingId", header.has(BuildingField.ID) ? buildingId() : madeId(location));
        }

        @Override
        public void accepted() {
            if (locations != null && joined != null) {
                locations.accept(joined);
            }
        }

        private ObjectNode structure(List<Warning> notes) {
            ObjectNode own = row.source().structure();
            if (own != null) {
                return own;
            }
            Classifier.Choice choice = classifier.classify(row);
            notes.addAll(choice.notes());
            return JsonNodeFactory.instance.objectNode().put("type", "catalog").put("name", choice.name());
        }

        /** OED writes 0 for "not known" in well over a hundred columns. */
        private void putTags(ObjectNode submission) {
            for (int column : tagColumns) {
                String text = row.text(column);
                if (!text.isEmpty() && (oed == null || !text.equals("0"))) {
                    submission.withObjectProperty("tags").put(header.names().get(column), text);
                }
            }
        }

        /** The same for the same row of a later edition of the file, and not that of a row of another file. */
        private String madeId(@Nullable ObjectNode location) {
            String traits = Stream.of(
                            BuildingField.STRUCTURE,
                            BuildingField.STRUCTURE_TYPE,
                            BuildingField.TAXONOMY,
                            BuildingField.CONSTRUCTION_CODE,
                            BuildingField.OCCUPANCY,
                            BuildingField.NAME)
                    .map(this::trait)
                    .collect(Collectors.joining(
                            "\n", location == null ? "" : location.get("lat") + " " + location.get("lon"), ""));
            long hash = madeIds.hash(traits);
            int ordinal = madeIds.get(hash) + 1;
            madeIds.put(hash, ordinal);
            return HexFormat.of().toHexDigits(hash) + "-" + ordinal;
        }

        /** A made id must never change, so only these marks count as empty in it, and none does in a name. */
        private String trait(BuildingField field) {
            String written = row.text(header.column(field));
            if (field != BuildingField.NAME && EMPTY_IN_IDS.contains(CodeMappings.upper(written))) {
                return "";
            }
            return row.has(field) ? row.text(field) : written;
        }

        @Override
        public String column(String pointer) {
            if (pointer.startsWith("/tags/")) {
                return pointer.substring("/tags/".length()).replace("~1", "/").replace("~0", "~");
            }
            List<BuildingField> fields = BuildingField.atPointer(pointer);
            return Stream.concat(fields.stream().filter(header::has), fields.stream())
                    .findFirst()
                    .map(header::name)
                    .orElse("");
        }
    }
}
