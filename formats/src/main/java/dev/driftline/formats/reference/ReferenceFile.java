package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.source.RuptureRows;
import dev.driftline.formats.source.SourceModelFiles;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.text.Words;
import dev.driftline.formats.upload.UnusedColumns;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One file of an upload, whose format has been told from the start of its content. */
final class ReferenceFile {
    private static final int START = 16_000;
    private static final Pattern UNHEADED_CURVE = Pattern.compile("(PGA|PGV|MMI|SA\\S*)(\\h+[-+.\\dEe]+){4}");
    private static final Pattern KNOWN_COLUMN = Pattern.compile(
            "id|lon|lat|longitud(in)?e|latitud(in)?e|poe\\d.*|taxonomy|conversion|weight|riskid|consequence|losstype"
                    + "|magnitude|rake|annualrate");

    private final String name;
    private final Path path;
    private final TableOptions options;
    private final @Nullable TextFile text;
    private final ReferenceFormat format;
    private @Nullable String secondChoice;

    /**
     * Tells a file's format.
     *
     * @param name its name in a zip; empty for a file by itself
     * @param wanted the kind that it must be; null for any
     * @throws UnreadableFile with what the file is instead, if it is not reference data of that kind
     */
    ReferenceFile(String name, Path path, @Nullable ReferenceKind wanted, TableOptions options) {
        this.name = name;
        this.path = path;
        this.options = options;
        this.text = Table.isWorkbook(path) ? null : TextFile.of(path, options.encoding());
        this.format = recognise(wanted);
        if (wanted != null && wanted != format.kind()) {
            throw new UnreadableFile("The file (" + format.label() + ") is no " + wanted.noun()
                    + ". It belongs under /v1/" + format.kind().path() + ".");
        }
    }

    String name() {
        return name;
    }

    ReferenceFormat format() {
        return format;
    }

    /** Why this file should be left out of a zip that has a better one of its sort; null if it should not. */
    @Nullable
    String secondChoice() {
        return secondChoice;
    }

    /** The text of a file whose format is not a table's. */
    TextFile text() {
        return requireNonNull(text);
    }

    boolean isText() {
        return text != null;
    }

    Table openTable() {
        return text == null
                ? Table.open(path, options, KNOWN_COLUMN.asMatchPredicate())
                : Table.open(text, options, KNOWN_COLUMN.asMatchPredicate());
    }

    private ReferenceFormat recognise(@Nullable ReferenceKind wanted) {
        String start = text == null ? "" : text.start(START);
        if (start.startsWith("<")) {
            return ofModel(NrmlReader.firstModel(text()));
        } else if (text != null && SourceModelFiles.isJob(text)) {
            return ofSourceModel();
        } else if (RecordFiles.isPeer(start) || RecordFiles.isEsm(start)) {
            secondChoice = RecordFiles.isOtherMotion(start) ? "It holds no accelerations." : null;
            return RecordFiles.isPeer(start) ? ReferenceFormat.PEER : ReferenceFormat.ESM;
        } else if (UNHEADED_CURVE.matcher(start).lookingAt()) {
            throw new UnreadableFile("These are hazard curves in OpenQuake's old form without a header, which holds"
                    + " neither the levels nor the investigation time. Export them again, or write them below the"
                    + " lines '# investigation_time=50, imt=PGA' and 'lon,lat,poe-0.1,poe-0.2,...'.");
        }
        try (Table table = openTable()) {
            boolean numbers = text == null ? table.header().size() <= 2 : RecordColumns.hasNumbers(start);
            // Sent alone as a record, any table is tried as one. In a zip, it may be a README.
            boolean mayBeRecord = wanted == ReferenceKind.RECORD
                    ? numbers || text == null || name.isEmpty()
                    : numbers && (wanted == null || text == null);
            return ofTable(table, mayBeRecord);
        }
    }

    private ReferenceFormat ofModel(NrmlElement model) {
        if (model.is("hazardCurves")) {
            noteStatistic(HazardCurveFiles.otherThanMean(model));
            return ReferenceFormat.CURVES_XML;
        } else if (LossScope.isOtherConsequence(model.lossCategory())) {
            throw model.fault(ModelFiles.notPriced(model));
        } else if (model.is("fragilityModel")) {
            LossKind kind = LossScope.kindOf(model.lossCategory());
            if (kind != null && kind != LossKind.STRUCTURAL) {
                secondChoice = "A set holds one fragility model, and the structural one was taken.";
            }
            return ReferenceFormat.FRAGILITY_MODEL;
        } else if (model.is("vulnerabilityModel")) {
            return ReferenceFormat.VULNERABILITY_MODEL;
        } else if (model.is("consequenceModel")) {
            return ReferenceFormat.CONSEQUENCE_MODEL;
        } else if (model.is("sourceModel") || model.is("logicTree")) {
            return ofSourceModel();
        }
        throw model.fault(
                model.is("exposureModel")
                        ? "is an exposure model, which lists buildings. Buildings come in by ./driftline import"
                        : "is not read: NRML must hold hazardCurves, a fragilityModel, a vulnerabilityModel, a"
                                + " consequenceModel or a sourceModel");
    }

    private ReferenceFormat ofSourceModel() {
        secondChoice = "It is part of a source model, which goes to /v1/source-models.";
        return ReferenceFormat.SOURCES;
    }

    private ReferenceFormat ofTable(Table table, boolean mayBeRecord) {
        if (HazardCurveFiles.isCurves(table)) {
            noteStatistic(HazardCurveFiles.otherThanMean(table));
            return ReferenceFormat.CURVES_CSV;
        } else if (ConsequenceFiles.isConsequences(table)) {
            return ReferenceFormat.CONSEQUENCE_TABLE;
        } else if (MappingFile.isMapping(table)) {
            return ReferenceFormat.MAPPING;
        } else if (NtcGridFile.isGrid(table)) {
            return ReferenceFormat.NTC_GRID;
        } else if (RuptureRows.recognises(table)) {
            return ofSourceModel();
        }
        String other = otherTable(table);
        if (other != null) {
            throw new UnreadableFile("The file holds " + other + "." + nearMisses(table));
        } else if (mayBeRecord) {
            secondChoice = "It holds plain columns of numbers.";
            return ReferenceFormat.COLUMNS;
        }
        throw new UnreadableFile(
                "The file is not reference data that Driftline reads: hazard curves (lon, lat, poe-...),"
                        + " Italy's grid, an NRML model, a consequence table, a taxonomy mapping, a table of ruptures or an accelerogram. Its header"
                        + " seems to be " + Words.some(table.header()) + "." + nearMisses(table));
    }

    private void noteStatistic(@Nullable String otherThanMean) {
        secondChoice = otherThanMean == null ? null : otherThanMean + " The mean was taken.";
    }

    /** What a table is that is often taken for reference data; null if it is none of those. */
    private static @Nullable String otherTable(Table table) {
        Predicate<String> has = regex -> table.header().stream().anyMatch(name -> name.matches("(?i)" + regex));
        if (has.test("gmv_.*")) {
            return "ground-motion fields, not hazard curves";
        } else if (has.test("(PGA|PGV|SA\\(.*\\))-[.\\d]+|[.\\d]+~(PGA|SA).*")) {
            return "the shaking at a few probabilities (OpenQuake's hazard_map or uhs), not whole curves. Upload the"
                    + " hazard_curve export";
        } else if (has.test(".*no_damage.*")) {
            return "the results of a damage calculation, not a model";
        }
        return has.test("taxonomy|structure") && has.test("lon.*|lat.*")
                ? "buildings. Those come in by ./driftline import"
                : null;
    }

    private static String nearMisses(Table table) {
        return UnusedColumns.nearMisses(table, "taxonomy", "risk_id", "conversion", "consequence");
    }
}
